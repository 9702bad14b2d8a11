import { expect, test } from 'vitest';
import { fittingsOf, nodesOf } from '../../../../bridge/hardware/wiring/nodes.ts';
import { rightsOf } from '../../../../bridge/mqtt/access/roles.ts';
import { SIDING } from '../../../support/plants.ts';
import { boardsOf, railroadOf } from '../../../support/wired-railroad.ts';

const WIRING = `boards:
  - id: desk
    type: uno
    chips: [{ id: x, type: mcp23017, address: 0x20 }, { id: out, type: 74hc595, data: D2, clock: D3, latch: D4 }]
    wires: [{ lever: 1, reverse: x.A0 }, { lamp: 1T, pin: out.1A }]`;

test("a board's login speaks for those of its chips that can be missed, and another's does not", () => {
  const [desk] = boardsOf(railroadOf(SIDING), WIRING);
  const territory = { plantId: 'siding', nodes: [...nodesOf(desk), fittingsOf(desk)] };
  const statuses = (name) => rightsOf({ name, role: 'node' }, territory).write.filter((it) => it.endsWith('status'));
  expect(statuses('desk')).toEqual(['leverline/siding/node/desk/status', 'leverline/siding/node/desk.x/status']);
  expect(statuses('shed')).toEqual(['leverline/siding/node/shed/status']);
});
