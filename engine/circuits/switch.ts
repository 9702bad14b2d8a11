/** A switch, or a group that moves as one: where it lies, and when it may be ordered to move. */
import type { Switch } from '../plant/model.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Site } from './site.ts';
import { type Contacts, contactsOf, type Pair, pair, titleOf } from './switch-contacts.ts';
import { type SwitchMachine, switchMachine } from './switch-machine.ts';
import { toggle } from './toggle.ts';
import type { Tracks } from './track.ts';

export interface Points {
  /** Detected there, and meant to be. */
  readonly proved: Pair;
  /** Proved there, or on its way there. */
  readonly lined: Pair;
  /** Meant to be there, whatever the contacts say. */
  readonly called: Pair;
  /** Its contacts are heard, wherever it lies. */
  readonly reporting: Contact;
  readonly moving: Contact;
  /** No train stands on it, and the operator has not blocked it. */
  readonly unhindered: Contact;
  /** Open while it is locked. */
  readonly free: Contact;
}

export type Switches = (points: Switch) => Points;

/** What keeps a switch from moving besides a route: a train on it, or track that might hold one. */
function detectorLocking(site: Site, tracks: Tracks, points: Switch): Contact {
  const sections = [...new Set(points.group.map((member) => member.piece.section))];
  const clear = site.all(...sections.map((section) => tracks(section).clear));
  return site.relay(`${points.id}/LTP`, `nothing stands on ${titleOf(points)}`, clear, {
    open: `${titleOf(points)} is held by its detector section`,
    details: sections.flatMap((section) => tracks(section).causes),
  });
}

/** A power switch is taken as it lies while it is not locked. */
function powered(
  site: Site,
  points: Switch,
  contacts: Contacts,
  free: Contact,
  routeHeld: Contact,
  vacant: Contact,
): SwitchMachine {
  const { all, any, none } = site;
  const { detected, inHand } = contacts;
  // A crew may have to throw a switch whose detector has failed; it is then taken as they leave it.
  const wasHandled = site.memory(`${points.id}/HANDS`);
  site.feed(wasHandled, any(inHand, all(wasHandled, none(detected.normal, detected.reverse))));
  return switchMachine(site, points, contacts, free, all(not(routeHeld), any(vacant, wasHandled)));
}

/** Its contacts agree with its call, or a stroke that is not yet overdue accounts for them. */
function corresponds(site: Site, points: Switch, contacts: Contacts, machine: SwitchMachine): Contact {
  const { all, any } = site;
  const title = titleOf(points);
  const inPlace = pair((position) => all(machine.called[position], contacts.detected[position]));
  const accounted = site.relay(
    `${points.id}/WK`,
    `${title} is in place or on its way`,
    any(inPlace.normal, inPlace.reverse, machine.stroke),
    { open: `${title} is not detected in position`, details: [...contacts.silenced, machine.astray] },
  );
  return all(not(contacts.inHand), not(machine.overdue), accounted);
}

/** `routeHeld` is what held the switch in the last pass; `doubt` is up while nothing may move after a restart. */
export function switchCircuit(site: Site, tracks: Tracks, points: Switch, routeHeld: Contact, doubt: Contact): Points {
  const { all, any, none, relay } = site;
  const { id, group, kind } = points;
  const title = titleOf(points);
  const contacts = contactsOf(site, points);
  const { detected, inHand, between } = contacts;
  const blocks =
    kind === 'power' ? group.map((it) => toggle(site, 'switch-block', it.id, `${titleOf(it)} is blocked`)) : [];
  const vacant = detectorLocking(site, tracks, points);
  const unhindered = all(none(...blocks), vacant, not(doubt));
  const free = relay(`${id}/LR`, `${title} is free to move`, all(not(inHand), unhindered, not(routeHeld)));

  const machine =
    kind === 'power'
      ? powered(site, points, contacts, free, routeHeld, vacant)
      : { called: detected, stroke: NEVER, overdue: NEVER, astray: NEVER };
  const { called, stroke, overdue } = machine;
  const moving = all(stroke, not(overdue));
  const known = corresponds(site, points, contacts, machine);
  const lined = pair((position, letter) => {
    const open = `${title} is not ${position}`;
    return all(known, relay(`${id}/${letter}WK`, `${title} is set ${position}`, called[position], { open }));
  });
  const proved = pair((position, letter) =>
    relay(`${id}/${letter}WC`, `${title} is proved ${position}`, all(lined[position], not(stroke), detected[position])),
  );
  const choices = [
    ['normal', proved.normal],
    ['reverse', proved.reverse],
    ['hand', inHand],
    ['moving', any(moving, between)],
  ] as const;
  for (const member of group)
    site.output({ kind: 'switch', id: member.id, choices, otherwise: 'unknown', unrestricted: all(known, free) });
  const reporting = any(known, all(between, none(...contacts.silenced)));
  return { proved, lined, called, reporting, moving, unhindered, free };
}
