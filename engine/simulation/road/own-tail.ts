/** On a loop a train can stand in its own way: its tail is still on the route that its head is waiting for. */
import { behind, beyond, type Passage, passagesFrom } from '../../plant/graph.ts';
import type { Link } from '../../plant/model.ts';
import { type Leg, type Survey, signalAt, switchOf } from './legs.ts';

/** Whether a train of this length, standing at the leg's signal, might be on that signal's route. */
export function foulsItself(survey: Survey, { steps, route: controlled }: Leg, lengthFt: number): boolean {
  const [first, ...rest] = steps.map(({ passage }) => passage);
  const signal = first && signalAt(first);
  if (!signal) return false;
  const nextSignal = rest.findIndex(signalAt);
  const route = rest.slice(0, nextSignal < 0 ? undefined : nextSignal);
  const clashes = (under: Passage, ahead: Passage): boolean =>
    under.piece.type !== 'signal' &&
    (under.piece === ahead.piece ||
      (under.position !== ahead.position &&
        under.position !== undefined &&
        switchOf(under)?.group === switchOf(ahead)?.group));
  const ways = controlled && survey.layout.controlled.get(controlled)?.ways;
  // The walk is backwards, so a passage that goes the route's way is one that the train took against it.
  const holdsTraffic = (under: Passage): boolean => {
    const way = under.piece.type === 'signal' ? undefined : survey.layout.wayOf(under);
    return way !== undefined && ways?.has(way) === true;
  };
  const nearestFt = new Map<Link | undefined, number>([[undefined, 0]]);
  const open: [Link | undefined, number][] = [[behind(signal), 0]];
  for (const [link, backFt] of open) {
    if (!link || backFt >= Math.min(lengthFt, nearestFt.get(link) ?? lengthFt)) continue;
    nearestFt.set(link, backFt);
    for (const under of passagesFrom(link)) {
      if (holdsTraffic(under) || route.some((ahead) => clashes(under, ahead))) return true;
      open.push([beyond(under), backFt + survey.lengthOf(link.piece)]);
    }
  }
  return false;
}
