/** Which detected sections a train can pass between directly, and what it passes on the way. */
import { beyond, governing, isFacing, opposite, type Passage, passagesFrom, sectionOf } from '../plant/graph.ts';
import type { Heading, Link, Plant, Position, Section, Signal, Switch } from '../plant/model.ts';

/** One way from a section into the next. */
export interface Joint {
  readonly from: Section;
  readonly to: Section;
  /** As the train enters `to`, by that section's own track. */
  readonly heading: Heading;
  /** How the switches on both sides of the joint must lie. */
  readonly positions: readonly (readonly [Switch, Position])[];
  /** The signal that governs the move. */
  readonly signal?: Signal;
}

export interface Neighbours {
  readonly joints: readonly Joint[];
  /** The sections through which trains enter and leave the plant. */
  readonly edges: ReadonlySet<Section>;
}

/** Undetected track could be a whole yard; past this many pieces a train is taken for a new one. */
const FARTHEST_PIECES = 40;

/** A spring switch lets a train trail through it either way. */
function positionsOf(passage: Passage): [Switch, Position][] {
  const { piece, position } = passage;
  if (piece.type !== 'switch' || !position || piece.switch.derail) return [];
  return piece.switch.kind === 'spring' && !isFacing(passage) ? [] : [[piece.switch, position]];
}

/** The trailing switch by whose leg a train comes into the section, if it meets one before it has any choice. */
function entering(link: Link | undefined, section: Section, left = FARTHEST_PIECES): [Switch, Position][] {
  const [passage] = link && left > 0 && sectionOf(link.piece) === section ? passagesFrom(link) : [];
  if (!passage || isFacing(passage)) return [];
  const trailed = positionsOf(passage);
  return trailed.length > 0 ? trailed : entering(beyond(passage), section, left - 1);
}

export function neighboursOf(plant: Plant): Neighbours {
  const joints: Joint[] = [];
  const edges = new Set<Section>();
  const walk = (
    from: Section,
    passage: Passage,
    before: Pick<Joint, 'positions' | 'signal'>,
    seen: Set<Link>,
  ): void => {
    const link = beyond(passage);
    if (!link || seen.has(link) || seen.size > FARTHEST_PIECES) return;
    // A train that is in the section already may have come off either leg of a switch that it now trails.
    const settled = seen.size === 0 && !isFacing(passage);
    const positions = [...before.positions, ...(settled ? [] : positionsOf(passage))];
    const signal = governing(link) ?? before.signal;
    const to = sectionOf(link.piece);
    seen.add(link);
    if (link.piece.type === 'end' && !link.piece.bumper) edges.add(from);
    if (!to?.detected) for (const next of passagesFrom(link)) walk(from, next, { positions, signal }, seen);
    else if (to !== from) {
      const heading = link.port === 'reverse' ? passagesFrom(link)[0]?.heading : opposite(link.port);
      joints.push({
        from,
        to,
        heading: heading ?? passage.heading,
        positions: [...positions, ...entering(link, to)],
        signal,
      });
    }
  };
  for (const section of plant.sections.values())
    for (const piece of section.detected ? section.pieces : [])
      for (const port of ['west', 'east'] as const)
        for (const passage of passagesFrom({ piece, port })) walk(section, passage, { positions: [] }, new Set());
  return { joints, edges };
}

/** The section's switches that lead a train out of sight. */
export function spursOff(section: Section): Switch[] {
  const leadsOutOfSight = (link: Link | undefined, left: number): boolean => {
    const reached = link && sectionOf(link.piece);
    if (!link || left === 0 || (reached && reached !== section)) return reached?.detected === false;
    return passagesFrom(link).some((passage, index) => index === 0 && leadsOutOfSight(beyond(passage), left - 1));
  };
  return section.pieces.flatMap((piece) =>
    piece.type === 'switch' && leadsOutOfSight(piece.links.reverse, FARTHEST_PIECES) ? piece.switch : [],
  );
}
