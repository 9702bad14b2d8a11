/** A thing that the operator turns on and off, and that stays so through a restart: a block, a maintainer's call. */
import { type Contact, not } from '../relays/circuit.ts';
import type { Rack } from '../relays/rack.ts';

export function toggle(rack: Rack, kind: string, id: string, words: string): Contact {
  const [on, off] = [rack.input(), rack.input()];
  const next = (was: Contact): Contact => rack.any(on, rack.all(was, not(off)));
  const stick = rack.stick(`${id}/${kind.toUpperCase()}`, words, next, { kept: true, closed: words });
  rack.control({ kind, id, word: 'on', pulse: on, accepted: on });
  rack.control({ kind, id, word: 'off', pulse: off, accepted: off });
  rack.output({ kind, id, choices: [['on', stick]], otherwise: 'off' });
  return stick;
}
