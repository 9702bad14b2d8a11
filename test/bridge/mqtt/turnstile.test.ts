import fc from 'fast-check';
import { generate } from 'mqtt-packet';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '../../../bridge/mqtt/limits.ts';
import { packetLength, Turnstile } from '../../../bridge/mqtt/turnstile.ts';

const publish = (payload: string | Buffer = 'clear') =>
  generate({ cmd: 'publish', topic: 'track/A/report', payload, qos: 0, retain: false, dup: false });
const ACK = generate({ cmd: 'puback', messageId: 1 });
const SUBSCRIBE = generate({ cmd: 'subscribe', messageId: 1, subscriptions: [{ topic: '#', qos: 0 }] });
const times = (count: number, packet: Buffer) => Buffer.alloc(count * packet.length, packet);

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
});

test("a packet's length is read from any start of it, or not at all", () => {
  fc.assert(
    fc.property(fc.nat(40_000), fc.nat(6), (size, seen) => {
      const packet = publish(Buffer.alloc(size));
      expect(packetLength(packet, 0)).toBe(packet.length);
      expect([undefined, packet.length]).toContain(packetLength(packet.subarray(0, seen), 0));
    }),
    { seed: 8 },
  );
});

test('a flood passes four packets a turn until its burst is spent, and then at the stated rate', () => {
  const turnstile = new Turnstile();
  const flood = times(100, publish());
  const passedUntilPause = () => {
    let passed = 0;
    for (let turn = turnstile.measure(flood); turn.to > 0; turn = turnstile.measure(flood)) {
      expect(turn.to).toBe(4 * publish().length);
      passed += 4;
    }
    return passed;
  };
  expect(passedUntilPause()).toBe(LIMITS.messageBurst);
  vi.advanceTimersByTime(1000);
  expect(passedUntilPause()).toBe(LIMITS.messagesASecond);
});

test('acknowledgements are thrown away, but for one now and then, and nothing else is', () => {
  const turnstile = new Turnstile();
  expect(turnstile.measure(ACK)).toEqual({ from: 0, to: 4, next: 'read' });
  const mixed = Buffer.concat([times(50, ACK), publish(), ACK, publish().subarray(0, 5)]);
  expect(turnstile.measure(mixed)).toEqual({ from: 200, to: 204 + publish().length, next: 'read' });
  vi.advanceTimersByTime(300);
  expect(turnstile.measure(ACK)).toEqual({ from: 0, to: 4, next: 'read' });
});

test('a fifth subscription waits until the stored messages for the others have gone', () => {
  const turnstile = new Turnstile();
  const flood = times(10, SUBSCRIBE);
  expect(turnstile.measure(flood).to).toBe(4 * SUBSCRIBE.length);
  for (let turn = 0; turn < 100; turn++) {
    if (turn % 3 === 0) turnstile.noteStoredMessage();
    expect(turnstile.measure(flood)).toEqual({ from: 0, to: 0, next: 'turn' });
  }
  const passed = Array.from({ length: 10 }, () => turnstile.measure(flood).to / SUBSCRIBE.length);
  expect(passed.filter(Boolean)).toEqual([4]);
});
