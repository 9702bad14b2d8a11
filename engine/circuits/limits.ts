/** Time and limits: a crew has a block, and no controlled signal clears into it, until it is given back. */
import type { Block } from '../plant/blocks.ts';
import type { Route } from '../plant/routes.ts';
import { type Contact, not } from '../relays/circuit.ts';
import { annunciator } from './annunciator.ts';
import type { Holds } from './holds.ts';
import type { Site } from './site.ts';

/** The word under which a control that takes a number of minutes is filed. */
export const MINUTES = 'MINUTES';

export function limitsCircuit(site: Site, holds: Holds, { id }: Block, entering: readonly Route[]): Contact {
  const { all, any, none, relay } = site;
  const held = entering.map((route) => holds(route).says(`${id}/LMK`, `block ${id} is`, holds(route).cleared));
  const [grant, end] = [site.input(), site.input()];
  const accepted = all(grant, relay(`${id}/LMR`, `no signal is cleared into block ${id}`, none(...held)));
  const given = `a crew has time and limits in block ${id}`;
  const time = site.timer(`${id}/LM-TE`, 0, { kept: true, shown: { kind: 'limits', id, words: given } });
  const next = (was: Contact): Contact => any(accepted, all(was, not(end)));
  const granted = site.stick(`${id}/LMS`, given, next, { kept: true, closed: given, timer: time });
  const running = site.feed(time, all(granted, not(accepted)));
  site.control({ kind: 'limits', id, word: MINUTES, pulse: grant, accepted, setsTimer: time });
  site.control({ kind: 'limits', id, word: 'end', pulse: end, accepted: end });

  // Running over frees nothing: the crew may still be out there.
  const overdue = all(running, time);
  annunciator(site, `limits-${id}`, `the crew in block ${id} has run over its time`, overdue);
  const choices = [
    ['overdue', overdue],
    ['granted', granted],
  ] as const;
  site.output({ kind: 'limits', id, choices, otherwise: 'none', unrestricted: not(granted) });
  return granted;
}
