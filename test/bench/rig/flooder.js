// Sends one kind of flood from a bare socket, at a given rate or as fast as the broker takes it, and ignores the answers.
import { once } from 'node:events';
import { connect } from 'node:net';
import { generate } from 'mqtt-packet';

const [url, script, aSecond] = process.argv.slice(2);
const packets = JSON.parse(script).map(({ filter, topic, payload, times = 1 }) =>
  filter
    ? generate({ cmd: 'subscribe', messageId: 1, subscriptions: [{ topic: filter, qos: 0 }] })
    : generate({ cmd: 'publish', topic, payload: payload.repeat(times), qos: 0 }),
);
const round = Buffer.concat(packets);
const rounds = (count) => Buffer.alloc(round.length * count, round);
const block = rounds(Math.ceil(65_536 / round.length));

const socket = connect(Number(new URL(url).port), '127.0.0.1');
socket.on('error', () => {}).write(generate({ cmd: 'connect', clientId: 'flooder', keepalive: 0 }));
await once(socket, 'data');
socket.resume();
console.log('ready');

const pour = () => socket.write(block, (error) => error || setImmediate(pour));
const startMs = performance.now();
let sent = 0;
function keepPace() {
  const due = Math.floor(((performance.now() - startMs) * aSecond) / 1000 / packets.length);
  socket.write(rounds(due - sent));
  sent = due;
}
if (!aSecond) pour();
setInterval(() => aSecond && keepPace(), 1);
