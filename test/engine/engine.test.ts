import fc from 'fast-check';
import { expect, test } from 'vitest';
import { towerOf } from '../support/tower.ts';

const PANEL = `
levers: [{ lever: 1, switch: 1, lamps: usual }, { lever: 2, signals: [2R, 2LA, 2LB], lamps: usual }]
lamps: [{ lamp: stick, signal: 2R, until: track MT occupied }]
bells: [{ bell: approach, approach: WA, sound: bell }]
buttons: [{ button: ack, acknowledge: all }]
`;

test('a restart keeps levers, bells, stick lamps, tokens and the graph, and commands nothing', () => {
  const tower = towerOf(PANEL);
  tower.set('lever 2 right');
  tower.set('lever 1 reverse');
  tower.occupy('WA');
  tower.set('token WA 20');
  tower.wait(5000);
  tower.restart();
  tower.settle(['WA']);
  tower.wait(600_000);
  const states = ['lever 2', 'lever 1', 'bell approach', 'lamp stick', 'token WA', 'signal 2R'];
  expect(states.map((phrase) => tower.state(phrase))).toEqual(['right', 'reverse', 'on', 'on', '20', 'stop']);
  expect(tower.orders).toEqual([]);
  expect(tower.engine.movements().map(({ atMs }) => atMs)).toEqual([-5000, -5000]);
});

test('whatever is done, the changes keep a listener right, and each train is on the diagram once', () => {
  const sections = ['WA', '1T', 'MT', 'ST', '3T', 'EA'];
  const { levers, buttons } = towerOf().engine.panels[0];
  const acts = [
    ...[...levers.values()].flatMap(({ id, positions }) => positions.map((word) => ['set', `lever ${id} ${word}`])),
    ...[...buttons.keys()].map((id) => ['set', `button ${id} push`]),
    ...sections.flatMap((id) =>
      ['occupied', 'clear', 'clear', 'unknown'].map((word) => ['report', `track ${id} ${word}`]),
    ),
    ...sections.flatMap((id) => ['named', 'none'].map((word) => ['set', `token ${id} ${word}`])),
    ...['switch 1 normal', 'switch 1 reverse', 'power west off', 'power west on'].map((phrase) => ['report', phrase]),
  ];
  const entry = ({ kind, id, word }) => [`${kind}/${id}`, word];
  const isRetained = ({ kind, channel }) => channel === 'state' && kind !== 'movement';
  const steps = fc.array(fc.tuple(fc.constantFrom(...acts), fc.constantFrom(0, 3000)), { maxLength: 80, size: 'max' });
  const property = fc.property(steps, (chosen) => {
    const tower = towerOf();
    const heard = new Map(tower.engine.states().map(entry));
    for (const [[channel, phrase], ms] of chosen)
      for (const { changes } of [tower.send(channel, phrase), tower.wait(ms)])
        for (const change of changes.filter(isRetained)) heard.set(...entry(change));
    expect(heard).toEqual(new Map(tower.engine.states().map(entry)));
    const { trains } = tower.engine.snapshot().office.tokens;
    const shown = sections.flatMap((id) => tower.state(`token ${id}`).split(', ')).filter((word) => word !== 'none');
    expect(shown.sort()).toEqual(trains.map(({ name, serial }) => name ?? `?${serial}`).sort());
    const held = trains.flatMap((train) => train.sections);
    expect(new Set(trains.map(({ serial }) => serial)).size).toBe(trains.length);
    expect(new Set(held).size).toBe(held.length);
    for (const id of sections.filter((section) => tower.state(`track ${section}`) !== 'unknown'))
      expect(held.includes(id)).toBe(tower.state(`track ${id}`) === 'occupied');
  });
  fc.assert(property, { seed: 1938, numRuns: 120 });
});
