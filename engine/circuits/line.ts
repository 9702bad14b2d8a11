/** The line as a signal's circuits read it, and the conditions that routes of every kind share. */
import type { Block } from '../plant/blocks.ts';
import { isSprung, type Route, type Setting } from '../plant/routes.ts';
import { type Contact, not } from '../relays/circuit.ts';
import type { Locks } from './electric-lock.ts';
import type { Holds } from './holds.ts';
import type { Site } from './site.ts';
import type { Switches } from './switch.ts';
import type { Tracks } from './track.ts';
import type { Traffic } from './traffic.ts';

export interface Line {
  readonly tracks: Tracks;
  readonly switches: Switches;
  readonly holds: Holds;
  readonly locks: Locks;
  readonly traffic: Traffic;
  readonly doubt: Contact;
  limits(block: Block): Contact;
  overlapClear(route: Route): Contact;
  /** No opposing train is beyond the route's end. */
  openBeyond(route: Route): Contact;
}

/** What a route lets its signal show. */
export interface Clearance {
  readonly route: Route;
  readonly proceed: Contact;
  readonly restricting: Contact;
  /** It may show no better than approach. */
  readonly cautious: Contact;
}

/** Every one of the switches is `proved` or `lined`. A spring switch that will be trailed need only be reporting. */
export const lie = (site: Site, { switches }: Line, settings: readonly Setting[], how: 'proved' | 'lined'): Contact =>
  site.all(
    ...settings.map((setting) =>
      isSprung(setting) ? switches(setting.points).reporting : switches(setting.points)[how][setting.position],
    ),
  );

/**
 * Closed when the route that the switches select is `ready`. Wired so that the cause of a refusal is sought in that
 * route alone.
 */
export function onSelected(site: Site, routes: readonly { selected: Contact; ready: Contact }[]): Contact {
  const { all, any } = site;
  return all(any(...routes.map(({ selected }) => selected)), ...routes.map((it) => any(not(it.selected), it.ready)));
}

/** The facing switches lead into this route. */
export const selects = (site: Site, route: Route, name: string, facing: Contact, open?: string): Contact =>
  site.relay(`${route.id}/${name}`, `the switches select route ${route.id}`, facing, { closed: '', open });
