/** A power switch's machine: its orders, its stroke, and the position that it is meant to be in. */
import type { Switch } from '../plant/model.ts';
import { type Contact, not } from '../relays/circuit.ts';
import { annunciator } from './annunciator.ts';
import type { Site } from './site.ts';
import { type Contacts, other, type Pair, POSITIONS, pair, titleOf } from './switch-contacts.ts';

export interface SwitchMachine {
  readonly called: Pair;
  readonly stroke: Contact;
  readonly overdue: Contact;
}

/** `follows` is closed while the switch may be taken as it lies. */
export function switchMachine(
  site: Site,
  points: Switch,
  contacts: Contacts,
  free: Contact,
  follows: Contact,
): SwitchMachine {
  const { all, any, none, relay, memory, feed } = site;
  const { id, group } = points;
  const { detected, inHand } = contacts;
  const title = titleOf(points);
  const wasCalled = pair((_, letter) => memory(`${id}/${letter}WZ`, { kept: true }));
  const wasDetected = pair((_, letter) => memory(`${id}/${letter}WP`));
  const wasStroke = memory(`${id}/WS`);
  const throwMs = Math.max(...group.map((member) => member.throwMs));
  const thrown = site.timer(`${id}/W-TE`, throwMs);
  const late = site.timer(`${id}/WO-TE`, 2 * throwMs + 2000);

  const ordered = pair((position, letter) => {
    const there = all(wasCalled[position], detected[position], not(wasStroke));
    const allowed = any(
      free,
      relay(
        `${id}/${letter}WX`,
        `${title} needs no new order to lie ${position}`,
        any(there, all(wasCalled[position], wasStroke, not(late))),
        { open: '' },
      ),
    );
    const pulses = group.map((member) => {
      const pulse = site.input();
      site.control({ kind: 'switch', id: member.id, word: position, pulse, accepted: all(pulse, allowed) });
      return pulse;
    });
    const when = relay(`${id}/${letter}WR`, `${title} is ordered ${position}`, all(any(...pulses), free, not(there)));
    for (const member of group) site.order({ kind: 'switch', id: member.id, word: position, when });
    return when;
  });
  // Contacts that have not moved since the order may be about to, so they prove nothing before the stroke's time.
  const arrived = POSITIONS.map((to) => all(wasCalled[to], detected[to], any(not(wasDetected[to]), thrown)));
  const started = any(ordered.normal, ordered.reverse);
  const stroke = relay(
    `${id}/WS`,
    `${title} is making a stroke`,
    any(started, all(wasStroke, none(inHand, ...arrived))),
    {
      closed: `${title} is moving`,
    },
  );
  const running = all(stroke, not(started));
  feed(wasStroke, stroke);
  feed(thrown, running);
  feed(late, running);

  // A switch that is moved by other means while it is not locked is taken as it lies.
  const adopts = all(not(stroke), any(follows, none(wasCalled.normal, wasCalled.reverse)));
  const takes = pair((position) => any(ordered[position], all(adopts, detected[position])));
  const called = pair((position, letter) => {
    feed(wasDetected[position], detected[position]);
    const stays = any(takes[position], all(wasCalled[position], not(takes[other(position)])));
    return feed(wasCalled[position], relay(`${id}/${letter}WZ`, `${title} is called ${position}`, stays));
  });
  const stuck = `${title} has not finished its stroke`;
  const overdue = relay(`${id}/WO`, stuck, all(running, late), { closed: stuck });
  const astray = POSITIONS.map((position) => all(called[position], detected[other(position)], not(stroke)));
  const trouble = `${title} is out of correspondence: it has stuck, or was moved while locked`;
  annunciator(site, `switch-${id}`, trouble, any(overdue, ...astray));
  return { called, stroke, overdue };
}
