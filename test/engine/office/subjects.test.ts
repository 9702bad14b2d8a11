import { expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { Interlocking } from '../../../engine/interlocking.ts';
import { knownIds } from '../../../engine/office/subjects.ts';
import { RAILWAY_TOPICS } from '../../../engine/topics/railway.ts';

test('the states that a panel file may name are exactly those that the interlocking publishes', () => {
  for (const name of ['pere-marquette', 'missouri-pacific', 'canadian-pacific']) {
    const { plant } = loadRailroad(name);
    const published = new Interlocking(plant).states();
    for (const { kind } of RAILWAY_TOPICS.filter((row) => row.channels.state)) {
      const ids = published.filter((state) => state.kind === kind).map(({ id }) => id);
      expect.soft(knownIds(plant, kind), `${name} ${kind}`).toEqual(new Set(ids));
    }
  }
});
