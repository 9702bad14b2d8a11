import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOf, FrameReader } from '../../../../bridge/hardware/cmri/frame.ts';
import { cmriOptions, initialisation } from '../../../../bridge/hardware/cmri/model.ts';

const SEEDED = { seed: 1985, numRuns: 500 };
const byte = fc.oneof(fc.constantFrom(0x02, 0x03, 0x10, 0xff), fc.nat(255));
const frame = fc.record({
  address: fc.nat(127),
  type: fc.constantFrom('I', 'T', 'P', 'R'),
  data: fc.array(byte, { maxLength: 256, size: 'max' }),
});
const plain = (frames) => frames.map((each) => ({ ...each }));
const read = (hex) => new FrameReader().read(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

test('outputs go out with 02, 03 and 10 escaped and FF bare', () => {
  const bytes = bytesOf({ address: 3, type: 'T', data: [0x02, 0x03, 0x10, 0xff, 0x00, 0x41] });
  expect(bytes.toString('hex')).toBe('ffff024454100210031010ff004103');
});

test("ArduinoCMRI's bare 02 is data, even behind two bytes of closed contacts", () => {
  expect(read('ffff02 41 52 ffff02 03')).toEqual([{ address: 0, type: 'R', data: [0xff, 0xff, 0x02] }]);
});

test('a reply whose first FF was clipped by the RS-485 driver is still read', () => {
  expect(read('00 ff02 42 52 01 03')).toEqual([{ address: 1, type: 'R', data: [1] }]);
});

test('any run of frames is read back, however the serial port cuts it up', () => {
  const cuts = fc.infiniteStream(fc.integer({ min: 1, max: 40 }));
  const property = fc.property(fc.array(frame, { maxLength: 4 }), cuts, (frames, lengths) => {
    const bytes = [...Buffer.concat(frames.map(bytesOf))];
    const reader = new FrameReader();
    const found = [];
    while (bytes.length > 0) found.push(...reader.read(bytes.splice(0, lengths.next().value)));
    expect(found).toEqual(plain(frames));
  });
  fc.assert(property, SEEDED);
});

test('noise on the line gives only well-formed frames, and spoils at most the one frame after it', () => {
  const noise = fc.array(fc.oneof(byte, fc.constant([0xff, 0x02, 0x41, 0x52])), { maxLength: 400, size: 'max' });
  const property = fc.property(noise, fc.nat(127), frame, (bytes, address, next) => {
    const reader = new FrameReader();
    const found = reader.read([...bytes.flat(), ...bytesOf({ address, type: 'P', data: [] })]);
    expect(found.filter((each) => each.address < 0 || each.address > 127 || each.data.length > 256)).toEqual([]);
    expect(reader.read(bytesOf(next))).toEqual(plain([next]));
  });
  fc.assert(property, SEEDED);
});

test('a frame that never ends is given up', () => {
  expect(read(`ffff024152 ${'55'.repeat(300)} ffff024152 07 03`)).toEqual([{ address: 0, type: 'R', data: [7] }]);
});

test.for([
  [{ type: 'smini' }, '4d000000'],
  [{ type: 'smini', transmit_delay: 300, searchlights: [1, 8] }, '4d012c02830100000000'],
  [{ type: 'susic', cards: ['output', 'output', 'input', 'output', 'input'] }, '4e0000029a01'],
  [{ type: 'susic', cards: ['input'], card_bits: 32 }, '5800000101'],
  [{ type: 'cpnode', outputs: 32 }, '43000000000204ffffffffffff'],
])('%j is initialised as JMRI would do it', ([keys, hex]) => {
  expect(Buffer.from(initialisation(cmriOptions.parse(keys))).toString('hex')).toBe(hex);
});
