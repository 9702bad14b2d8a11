import { expect, test } from 'vitest';
import { plantOf, SIDING } from '../../support/plants.ts';
import { railroadOf, trafficOf } from '../../support/trial.ts';

const siding = plantOf(SIDING);

test.each([
  ['30 mph', 44],
  ['30MPH', 44],
  ['36 km/h', 10 / 0.3048],
  ['36,5 kph', 36.5 / 3.6 / 0.3048],
  ['6 in/s', 0.5],
  ['30.48 cm/s', 1],
])('a speed of %s is read', (speed, fps) => {
  const { services } = trafficOf(siding, `classes:\n  any:\n    speed: ${speed}`);
  expect(services[0].class.topFps).toBeCloseTo(fps);
});

test('every fault in a traffic file is told at once, with its line and its cure', () => {
  const yaml = `format: 1
superior: north
classes:
  freight: { speed: 40, lenght: 3000 ft }
trains:
  - { class: frieght, from: main-west, to: main-est }
  - { from: MT, to: main-east }
  - { from: main-west, to: main-west }
  - { from: main-west, via: main-east, a_day: lots }
  - { from: main-west }
faults: { flicker: -1 }
`;
  expect(() => trafficOf(siding, yaml)).toThrowErrorMatchingInlineSnapshot(`
    [Error: traffic.yaml:2: superior is "north"; use east or west
    traffic.yaml:4: speed is "40", but should be a speed up to 340 mph with its unit, such as 40 mph, 60 km/h or 20 cm/s
    traffic.yaml:4: "lenght" is not an option here; did you mean length?
    traffic.yaml:6: class frieght is not in the traffic file; did you mean freight?
    traffic.yaml:6: edge or bumper main-est is not in the plant; did you mean main-west?
    traffic.yaml:7: MT is a section, so add heading: east or heading: west
    traffic.yaml:8: no way leads from main-west to main-west; a train goes head first and turns back only at a bumper in via:, so check the order and the ends
    traffic.yaml:9: a_day is "lots", but should be how many a day, from 0 to 1440, such as 4 or 0.5
    traffic.yaml:9: main-east is an edge, where a train leaves; put it in to:
    traffic.yaml:10: the train from main-west has nowhere to go; add to: with an edge or bumper
    traffic.yaml:11: flicker is "-1", but should be how many a day, from 0 to 1440, such as 4 or 0.5]
  `);
});

test('a train that is longer than the spur that it must turn in is refused', () => {
  const yaml =
    'classes: { local: { length: 900 ft } }\ntrains:\n  - { from: st-joseph, via: 22A-spur-end, to: st-joseph }';
  expect(() => trafficOf(railroadOf('pere-marquette').plant, yaml)).toThrow(
    /traffic.yaml:3: a local train is 900 ft long, but only 7\d\d\S* ft can stand at 22A-spur-end/,
  );
});

test('with no file, trains keep to the tracks that are signalled for them', () => {
  const { services } = trafficOf(railroadOf('botsford').plant, '');
  const entries = new Set(services.map(({ entry }) => entry.id));
  expect(entries).toContain('eastward-in');
  expect(entries).not.toContain('westward-out');
  expect(services.reduce((sum, { aDay }) => sum + aDay, 0)).toBeCloseTo(24);
});

test('with no file, trains run round an oval both ways', () => {
  const { services } = trafficOf(railroadOf('oval').plant, '');
  expect(new Set(services.map(({ entry }) => entry.link.port))).toEqual(new Set(['east', 'west']));
});
