/** What the contacts of a switch, or of a group that moves as one, say of it. */
import type { Position, Switch } from '../plant/model.ts';
import type { Contact } from '../relays/circuit.ts';
import { type Site, saying } from './site.ts';

export type Pair = Record<Position, Contact>;

export const POSITIONS = ['normal', 'reverse'] as const;
export const other = (position: Position): Position => (position === 'normal' ? 'reverse' : 'normal');
export const pair = (each: (position: Position, letter: string) => Contact): Pair => ({
  normal: each('normal', 'N'),
  reverse: each('reverse', 'R'),
});

export const titleOf = ({ derail, id }: Switch): string => `${derail ? 'derail' : 'switch'} ${id}`;

export interface Contacts {
  readonly detected: Pair;
  /** Any one of the group reports that position. */
  readonly partly: Pair;
  readonly between: Contact;
  readonly inHand: Contact;
  readonly silenced: Contact[];
}

export function contactsOf(site: Site, points: Switch): Contacts {
  const { id, group } = points;
  const reports = group.map((member) => site.listen('switch', member.id, ['normal', 'reverse', 'moving', 'hand']));
  const silenced = group.flatMap((member) => site.silenced('switch', member.id));
  const anyReports = (word: Position | 'moving' | 'hand'): Contact =>
    site.any(...reports.map((report) => report(word)));
  return {
    silenced,
    detected: pair((position, letter) =>
      site.relay(
        `${id}/${letter}WP`,
        `${titleOf(points)} is detected ${position}`,
        site.all(...reports.map((report) => report(position)), site.none(...silenced)),
      ),
    ),
    partly: pair(anyReports),
    between: anyReports('moving'),
    inHand: saying(site, `${id}/HAND`, `${titleOf(points)} has been taken over by hand`, anyReports('hand')),
  };
}
