/** An overlap: main line beyond the next signal that must be clear too. */
import { isFacing, sectionOf } from '../plant/graph.ts';
import type { Switch } from '../plant/model.ts';
import type { Route } from '../plant/routes.ts';
import { lineUpTo } from '../plant/surroundings.ts';
import { ALWAYS, type Contact } from '../relays/circuit.ts';
import { once, type Site } from './site.ts';
import type { Switches } from './switch.ts';
import type { Tracks } from './track.ts';

/** An overlap ends at a switch that turns opposing trains off the line, until the train that took it is clear. */
export function overlaps(site: Site, tracks: Tracks, switches: Switches): (route: Route) => Contact {
  const { all, any } = site;
  const turnsOff = once((points: Switch) =>
    site.stick(
      `${points.id}/RWS`,
      `switch ${points.id} turns trains off the main line`,
      (was) => any(switches(points).proved.reverse, all(was, tracks(points.piece.section).train)),
      { open: '' },
    ),
  );
  return ({ id, signal, next }) => {
    const line = signal.overlap && lineUpTo(signal, ({ piece }) => sectionOf(piece) === signal.overlap);
    const start = line?.findIndex(({ piece }) => piece === next?.piece) ?? -1;
    if (!line || start < 0) return ALWAYS;
    const cuts: Contact[] = [];
    const clear = line.slice(start).flatMap((passage) => {
      const { piece } = passage;
      if (piece.type === 'switch' && !isFacing(passage) && !piece.switch.derail) cuts.push(turnsOff(piece.switch));
      const section = sectionOf(piece);
      return section ? [any(tracks(section).clear, ...cuts)] : [];
    });
    return site.relay(`${id}/OP`, `the overlap of route ${id} is clear`, all(...clear));
  };
}
