/** Reads panels into trackwork: segments join the junctions and points, and edge connectors join the panels. */
import { type Legs, readJunction } from './junctions.ts';
import { titleOf } from './panels.ts';
import {
  type End,
  identOf,
  type Joint,
  join,
  ORIGIN,
  type Point,
  placeSignal,
  pointOf,
  type Span,
  type Trackwork,
  typeOf,
} from './trackwork.ts';
import { childrenOf, type Element, fieldOf } from './xml.ts';

const POINT_TYPES = ['NONE', 'ANCHOR', 'END_BUMPER', 'EDGE_CONNECTOR'];
const TURNTABLES = ['layoutturntable', 'layouttraverser'];

/** The numbers that old files give for the legs A to D of a turnout, a crossing and a slip. */
const FIRST_LEGS = [2, 6, 21];

interface Post {
  readonly element: Element;
  readonly joint: Joint;
  /** The segments that meet here: each one's near end, and where its far end is. */
  readonly arms: { readonly end: End; readonly far: End }[];
  partner?: Post;
}

function legAt(legs: Legs, type: string): End | undefined {
  const first = FIRST_LEGS.find((number) => Number(type) >= number && Number(type) < number + 4);
  const letter = first === undefined ? /_([A-D])$/.exec(type)?.[1] : 'ABCD'[Number(type) - first];
  return Object.entries(legs).find(([leg]) => leg === letter)?.[1];
}

function addJoint(work: Trackwork, label: string, at: Point, bumper: boolean): Joint {
  const joint: Joint = { type: 'joint', label, ends: [{ at }, { at }], bumper };
  work.parts.push(joint);
  return joint;
}

function readPanel(work: Trackwork, panel: Element): Map<string, Post> {
  const junctions = new Map<string, Legs>();
  const posts = new Map<string, Post>();
  const turntables = new Map<string, Element>();
  for (const element of panel.children) {
    const ident = identOf(element);
    const legs = readJunction(work, element);
    if (legs) junctions.set(ident, legs);
    else if (TURNTABLES.includes(element.tag)) {
      turntables.set(ident, element);
      work.notes.leftBehind('Turntables and traversers. Each track that meets one ends at a bumper', ident);
    } else if (element.tag === 'positionablepoint') {
      const bumper = typeOf(element, 'type', POINT_TYPES) === 'END_BUMPER';
      posts.set(ident, { element, joint: addJoint(work, ident, pointOf(element, '') ?? ORIGIN, bumper), arms: [] });
    }
  }

  function freeEnd(name: string, type: string): End | undefined {
    const [legs, turntable] = [junctions.get(name), turntables.get(name)];
    if (turntable) return addJoint(work, name, pointOf(turntable, 'cen') ?? ORIGIN, true).ends[0];
    return (legs ? [legAt(legs, type)] : posts.get(name)?.joint.ends)?.find((end) => end && !end.joined);
  }

  for (const segment of childrenOf(panel, 'tracksegment')) {
    const label = identOf(segment);
    const nameAt = (side: number): string => fieldOf(segment, `connect${side}name`) ?? '';
    const endAt = (side: number): End => {
      const met = freeEnd(nameAt(side), fieldOf(segment, `type${side}`) ?? '');
      const end = { at: met?.at ?? ORIGIN };
      if (met) join(end, met);
      else work.notes.toDo('Segments that meet something missing or already taken, and so end at an edge', label);
      return end;
    };
    const [one, two] = [endAt(1), endAt(2)];
    work.parts.push({
      type: 'span',
      label,
      ends: [one, two],
      block: work.tables.take('block', fieldOf(segment, 'blockname')),
    });
    posts.get(nameAt(1))?.arms.push({ end: one, far: two });
    posts.get(nameAt(2))?.arms.push({ end: two, far: one });
  }
  return posts;
}

/** JMRI's rule: on track that is more than twice as steep as it is wide, north counts as west. */
function liesWestOf(one: Point, other: Point): boolean {
  const [dx, dy] = [one.x - other.x, one.y - other.y];
  return Math.abs(dy) > 2 * Math.abs(dx) ? dy <= 0 : dx <= 0;
}

function placeSignals(work: Trackwork, { element, joint, arms: [first, second], partner }: Post): void {
  const isWest = first && liesWestOf(first.far.at, second?.far.at ?? joint.ends[0].at);
  const beyond = second?.end ?? partner?.arms[0]?.end;
  for (const [bound, entered] of [
    ['eastbound', isWest ? beyond : first?.end],
    ['westbound', isWest ? first.end : beyond],
  ] as const) {
    const [mast, head] = [fieldOf(element, `${bound}signalmast`), fieldOf(element, `${bound}signal`)];
    const bean =
      entered && !joint.bumper ? undefined : (work.tables.take('mast', mast) ?? work.tables.take('head', head));
    if (bean)
      work.notes.leftBehind('Signals at the end of a track, which counts as a signal at Stop by itself', bean.name);
    else if (entered) placeSignal(work, entered, mast, head ? [head] : []);
    // JMRI's own tools differ on which way is east at an edge connector.
    const name = mast ?? head;
    if (name && !bean && !second) work.notes.toDo('Signals at edge connectors. Check which way each faces', name);
  }
}

function linkPanels(panels: ReadonlyMap<string, ReadonlyMap<string, Post>>): void {
  for (const post of [...panels.values()].flatMap((posts) => [...posts.values()])) {
    const [panel = '', ident = ''] = [fieldOf(post.element, 'linkedpanel'), fieldOf(post.element, 'linkpointid')];
    const partner = panels.get(panel)?.get(ident);
    if (!partner || partner === post || [post, partner].some(({ joint }) => joint.ends[1].joined)) continue;
    join(post.joint.ends[1], partner.joint.ends[1]);
    post.partner = partner;
    partner.partner = post;
  }
}

/** A turnout with no block of its own is in the block that lies on every side of it. */
function inferBlocks({ parts }: Trackwork): void {
  const spanAt = new Map<End | undefined, Span>();
  const outerOf = new Map<End | undefined, End>();
  for (const part of parts) {
    if (part.type === 'span') for (const end of part.ends) spanAt.set(end, part);
    else if (part.type === 'joint') outerOf.set(...part.ends);
  }
  for (const part of parts) {
    if (part.type !== 'switch' || part.block) continue;
    const sides = [...part.ends, outerOf.get(part.reverse.joined)];
    const [block, ...others] = new Set(sides.map((end) => spanAt.get(end?.joined)?.block));
    if (others.length === 0) part.block = block;
  }
}

export function readDrawing(work: Trackwork, panels: readonly Element[]): void {
  const read = panels.map((panel) => [titleOf(panel), readPanel(work, panel)] as const);
  linkPanels(new Map(read));
  for (const [, posts] of read) for (const post of posts.values()) placeSignals(work, post);
  inferBlocks(work);
}
