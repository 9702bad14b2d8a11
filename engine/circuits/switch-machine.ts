/** A power switch's machine: its orders, its stroke, and the position that it is meant to be in. */
import type { Switch } from '../plant/model.ts';
import { type Contact, not } from '../relays/circuit.ts';
import { annunciator } from './annunciator.ts';
import { type Site, saying } from './site.ts';
import { type Contacts, other, type Pair, POSITIONS, pair, titleOf } from './switch-contacts.ts';

export interface SwitchMachine {
  readonly called: Pair;
  readonly stroke: Contact;
  readonly overdue: Contact;
  /** It lies against its call, with no stroke to account for that. */
  readonly astray: Contact;
}

/** The machine as it stood in the last pass, and the timers of its stroke. */
interface Motor {
  readonly wasCalled: Pair;
  readonly wasStroke: Contact;
  readonly thrown: Contact;
  readonly late: Contact;
}

function motorOf(site: Site, { id, group }: Switch): Motor {
  const throwMs = Math.max(...group.map((member) => member.throwMs));
  return {
    wasCalled: pair((_, letter) => site.memory(`${id}/${letter}WZ`, { kept: true })),
    wasStroke: site.memory(`${id}/WS`),
    thrown: site.timer(`${id}/W-TE`, throwMs),
    late: site.timer(`${id}/WO-TE`, 2 * throwMs + 2000),
  };
}

/** A control is accepted while the switch is free, and also while it is locked if it needs no order. */
function orders(site: Site, points: Switch, { detected }: Contacts, motor: Motor, free: Contact): Pair {
  const { all, any, relay } = site;
  const { wasCalled, wasStroke, late } = motor;
  const { id, group } = points;
  const title = titleOf(points);
  return pair((position, letter) => {
    const there = all(wasCalled[position], detected[position], not(wasStroke));
    const onItsWay = all(wasCalled[position], wasStroke, not(late));
    const words = `${title} needs no new order to lie ${position}`;
    const allowed = any(free, relay(`${id}/${letter}WX`, words, any(there, onItsWay), { open: '' }));
    const pulses = group.map((member) => {
      const pulse = site.input();
      site.control({ kind: 'switch', id: member.id, word: position, pulse, accepted: all(pulse, allowed) });
      return pulse;
    });
    const when = relay(`${id}/${letter}WR`, `${title} is ordered ${position}`, all(any(...pulses), free, not(there)));
    for (const member of group) site.order({ kind: 'switch', id: member.id, word: position, when });
    return when;
  });
}

/** A stroke lasts from its order until the switch has arrived, or a crew has taken it over. */
function strokeOf(site: Site, points: Switch, contacts: Contacts, motor: Motor, started: Contact): Contact {
  const { all, any, none, feed } = site;
  const { id } = points;
  const { detected, inHand } = contacts;
  const arrived = pair((to, letter) => {
    const wasDetected = site.memory(`${id}/${letter}WP`);
    feed(wasDetected, detected[to]);
    // Contacts that have not moved since the order may be about to, so they prove nothing before the stroke's time.
    return all(motor.wasCalled[to], detected[to], any(not(wasDetected), motor.thrown));
  });
  const lasts = any(started, all(motor.wasStroke, none(inHand, arrived.normal, arrived.reverse)));
  return feed(motor.wasStroke, saying(site, `${id}/WS`, `${titleOf(points)} is moving`, lasts));
}

/** `follows` is closed while a switch that is moved by other means may be taken as it lies. */
export function switchMachine(
  site: Site,
  points: Switch,
  contacts: Contacts,
  free: Contact,
  follows: Contact,
): SwitchMachine {
  const { all, any, none, relay, feed } = site;
  const { id } = points;
  const title = titleOf(points);
  const motor = motorOf(site, points);
  const { wasCalled } = motor;
  const ordered = orders(site, points, contacts, motor, free);
  const started = any(ordered.normal, ordered.reverse);
  const stroke = strokeOf(site, points, contacts, motor, started);
  const running = all(stroke, not(started));
  feed(motor.thrown, running);
  feed(motor.late, running);

  const adopts = all(not(stroke), any(follows, none(wasCalled.normal, wasCalled.reverse)));
  const takes = pair((position) => any(ordered[position], all(adopts, contacts.detected[position])));
  const called = pair((position, letter) => {
    const stays = any(takes[position], all(wasCalled[position], not(takes[other(position)])));
    return feed(wasCalled[position], relay(`${id}/${letter}WZ`, `${title} is called ${position}`, stays));
  });
  const overdue = saying(site, `${id}/WO`, `${title} has not finished its stroke`, all(running, motor.late));
  const against = POSITIONS.map((position) => all(called[position], contacts.partly[other(position)]));
  const astray = relay(`${id}/WAK`, `${title} lies against its call`, all(any(...against), not(stroke)), {
    closed: points.group.length > 1 ? 'one of its ends was moved by other means' : 'it was moved while locked',
  });
  const trouble = `${title} is out of correspondence: it has stuck, or was moved by other means`;
  annunciator(site, `switch-${id}`, trouble, any(overdue, astray));
  return { called, stroke, overdue, astray };
}
