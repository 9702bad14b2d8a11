// The barest client: it answers each message with one of its own, as the engine answers a lever with a lamp.
import mqtt from 'mqtt';

const client = await mqtt.connectAsync(process.argv[2]);
client.stream.setNoDelay(true);
client.on('message', (_, payload) => client.publish('echo/lamp', payload, { qos: 1, retain: true }));
await client.subscribeAsync('echo/lever', { qos: 1 });
console.log('ready');
