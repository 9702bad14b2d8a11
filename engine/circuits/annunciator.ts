/** An annunciator: it rings when its trouble starts, and stays lit once acknowledged until the trouble ends. */
import { ALWAYS, type Contact, not } from '../relays/circuit.ts';
import type { Rack } from '../relays/rack.ts';

/** A `latching` one rings on until it is acknowledged, even if the trouble has passed. */
export function annunciator(rack: Rack, id: string, words: string, cause: Contact, latching = false): void {
  const { all, any } = rack;
  const trouble = rack.relay(`${id}/AK`, words, cause, { closed: words });
  const known = rack.memory(`${id}/AK`, { kept: true });
  rack.feed(known, trouble);
  const acknowledge = rack.input();
  const ringing = rack.stick(
    `${id}/BS`,
    `annunciator ${id} rings`,
    (was) => any(all(trouble, not(known)), all(was, not(acknowledge), latching ? ALWAYS : trouble)),
    { kept: true },
  );
  rack.control({ kind: 'alarm', id, word: 'acknowledge', pulse: acknowledge, accepted: acknowledge });
  const choices = [
    ['ringing', ringing],
    ['acknowledged', trouble],
  ] as const;
  rack.output({ kind: 'alarm', id, choices, otherwise: 'off', unrestricted: not(trouble) });
}
