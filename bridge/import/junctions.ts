/** Reads turnouts, crossovers, slips and level crossings. Each has legs A to D, and a signal at a leg governs trains that enter there. */
import type { Bean } from './tables.ts';
import {
  type End,
  identOf,
  join,
  ORIGIN,
  type Point,
  type Points,
  placeSignal,
  pointOf,
  type Trackwork,
  type TurnoutState,
  typeOf,
} from './trackwork.ts';
import { childrenOf, type Element, fieldOf } from './xml.ts';

const LEGS = ['A', 'B', 'C', 'D'] as const;
type Leg = (typeof LEGS)[number];
export type Legs = Readonly<Record<Leg, End>>;

const TYPES = [
  ...['NONE', 'RH_TURNOUT', 'LH_TURNOUT', 'WYE_TURNOUT'],
  ...['DOUBLE_XOVER', 'RH_XOVER', 'LH_XOVER', 'SINGLE_SLIP', 'DOUBLE_SLIP'],
];

const stateOf = (code: string | undefined): TurnoutState => (code === '4' ? 'THROWN' : 'CLOSED');
const other = (state: TurnoutState): TurnoutState => (state === 'CLOSED' ? 'THROWN' : 'CLOSED');

/** A file may leave out a leg that lies across the centre from another. */
function legsOf(work: Trackwork, element: Element, facingA: Leg): Legs {
  const centre = pointOf(element, 'cen') ?? ORIGIN;
  const given = (leg: Leg): Point | undefined => pointOf(element, leg.toLowerCase());
  const end = (leg: Leg, across: Leg): End => {
    const { x, y } = given(across) ?? centre;
    const end = { at: given(leg) ?? { x: 2 * centre.x - x, y: 2 * centre.y - y } };
    const heads = ['', 1, 2, 3].flatMap((arm) => fieldOf(element, `signal${leg.toLowerCase()}${arm}name`) ?? []);
    placeSignal(work, end, fieldOf(element, `signal${leg}Mast`), heads);
    return end;
  };
  return { A: end('A', facingA), B: end('B', 'D'), C: end('C', 'A'), D: end('D', 'B') };
}

function blockAt(work: Trackwork, element: Element, leg: Leg): Bean | undefined {
  return work.tables.take('block', fieldOf(element, `block${leg.toLowerCase()}name`) ?? fieldOf(element, 'blockname'));
}

interface Machine {
  readonly turnout?: Bean;
  /** The turnout's state for the straight leg. */
  readonly straightIs: TurnoutState;
}

/** Switches on one turnout must be normal together, so one that is drawn the other way round has its legs swapped. */
function addSwitch(
  work: Trackwork,
  label: string,
  { turnout, straightIs }: Machine,
  block: Bean | undefined,
  [toe, straight, diverging]: readonly [End, End, End],
): Points {
  const first = turnout && work.switchOf.get(turnout);
  const normalIs = first?.normalIs ?? straightIs;
  const [normal, outer] = normalIs === straightIs ? [straight, diverging] : [diverging, straight];
  const [reverse, inner]: [End, End] = [{ at: outer.at }, { at: outer.at }];
  join(reverse, inner);
  const id = work.idFor('switch', turnout?.name ?? label);
  const ends = [toe, normal] as const;
  const points: Points = {
    type: 'switch',
    label,
    id,
    ends,
    reverse,
    block,
    turnout,
    normalIs,
    with: first ? [first] : [],
  };
  work.parts.push(points, { type: 'joint', label, ends: [inner, outer] });
  if (turnout && !first) work.switchOf.set(turnout, points);
  return points;
}

const machineOf = (work: Trackwork, element: Element): Machine => ({
  turnout: work.tables.take('turnout', fieldOf(element, 'turnoutname')),
  straightIs: stateOf(fieldOf(element, 'continuing')),
});

function readTurnout(work: Trackwork, element: Element): Legs {
  const legs = legsOf(work, element, 'B');
  const block = blockAt(work, element, 'A');
  const { id } = addSwitch(work, identOf(element), machineOf(work, element), block, [legs.A, legs.B, legs.C]);
  const second = fieldOf(element, 'secondturnoutname');
  if (second) {
    const heading = 'Switches that threw a second turnout. If that is a switch in the plant, couple them by with:';
    work.notes.toDo(heading, `${id}, with ${second}`);
  }
  return legs;
}

/** The straight roads are A-B and D-C. A right-hand crossover adds A-C, a left-hand one B-D, and a double both. */
function readCrossover(work: Trackwork, element: Element, type: string): Legs {
  const [label, legs, first] = [identOf(element), legsOf(work, element, 'C'), machineOf(work, element)];
  const turnout = work.tables.take('turnout', fieldOf(element, 'secondturnoutname'));
  const inverted = fieldOf(element, 'secondturnoutinverted') === 'true';
  const second = turnout ? { turnout, straightIs: inverted ? other(first.straightIs) : first.straightIs } : first;
  const inner = (leg: Leg): End => ({ at: legs[leg].at });
  const straight = { A: inner('A'), B: inner('B'), C: inner('C'), D: inner('D') };
  join(straight.A, straight.B);
  join(straight.D, straight.C);
  const crossing = type === 'DOUBLE_XOVER' ? work.idFor('crossing', label) : undefined;
  const switches: Points[] = [];
  for (const [near, far, absentIn] of [
    ['A', 'C', 'LH_XOVER'],
    ['B', 'D', 'RH_XOVER'],
  ] as const) {
    const [one, two] = [inner(near), inner(far)];
    for (const [leg, diagonal, machine] of [[near, one, first] as const, [far, two, second] as const]) {
      const block = blockAt(work, element, leg);
      if (type === absentIn) work.parts.push({ type: 'span', label, ends: [legs[leg], straight[leg]], block });
      else switches.push(addSwitch(work, label, machine, block, [legs[leg], straight[leg], diagonal]));
    }
    if (crossing) {
      const ends = [inner(near), inner(far)] as const;
      work.parts.push({ type: 'span', label, ends, block: blockAt(work, element, near), crossing });
      join(one, ends[0]);
      join(ends[1], two);
    } else join(one, two);
  }
  for (const points of switches.slice(1)) points.with.push(...switches.slice(0, 1));
  return legs;
}

/** A slip is two switches toe to toe: one picks A or B, and the other C or D. Its table of states says which turnout is which. */
function readSlip(work: Trackwork, element: Element): Legs {
  const [label, legs] = [identOf(element), legsOf(work, element, 'C')];
  const [states] = childrenOf(element, 'states');
  /** The turnout that stays put between two roads, and moves for a third. */
  const machineFor = (...roads: [string, string, string]): Machine => {
    for (const field of ['turnout', 'turnoutB']) {
      const stateFor = (road: string): string | undefined => fieldOf(childrenOf(states, road)[0], field);
      const [one, same, different] = roads.map(stateFor);
      if (one && one === same && one !== different) {
        return { turnout: work.tables.take('turnout', fieldOf(element, field)), straightIs: stateOf(stateFor('A-C')) };
      }
    }
    return { straightIs: 'CLOSED' };
  };
  const west = machineFor('A-C', 'A-D', 'B-D');
  const east = machineFor('A-D', 'B-D', 'A-C');
  const toes: [End, End] = [{ at: legs.A.at }, { at: legs.C.at }];
  join(...toes);
  const block = blockAt(work, element, 'A');
  const switches = [
    addSwitch(work, label, west, block, [toes[0], legs.A, legs.B]),
    addSwitch(work, label, east, block, [toes[1], legs.C, legs.D]),
  ];
  if (LEGS.some((leg) => blockAt(work, element, leg) !== block)) {
    const heading =
      "Slips that lie in several blocks. Each was put in leg A's; see that its detector covers both switches";
    work.notes.toDo(heading, label);
  }
  if (typeOf(element, 'slipType', TYPES) === 'SINGLE_SLIP') {
    const without = [legs.B, legs.C].map((leg, at) => (switches[at]?.ends[1] === leg ? 'normal' : 'reverse'));
    work.singleSlips.push({ switches, without });
  }
  return legs;
}

function readCrossing(work: Trackwork, element: Element): Legs {
  const [label, legs] = [identOf(element), legsOf(work, element, 'C')];
  const crossing = work.idFor('crossing', label);
  const blockOf = (road: string): Bean | undefined => work.tables.take('block', fieldOf(element, `blockname${road}`));
  work.parts.push(
    { type: 'span', label, ends: [legs.A, legs.C], block: blockOf('ac'), crossing },
    { type: 'span', label, ends: [legs.B, legs.D], block: blockOf('bd'), crossing },
  );
  return legs;
}

/** The legs of this element, if it is a junction. */
export function readJunction(work: Trackwork, element: Element): Legs | undefined {
  if (element.tag === 'levelxing') return readCrossing(work, element);
  if (element.tag === 'layoutSlip') return readSlip(work, element);
  if (element.tag !== 'layoutturnout') return undefined;
  const type = typeOf(element, 'type', TYPES);
  if (type.endsWith('_XOVER')) return readCrossover(work, element, type);
  if (type.endsWith('_TURNOUT')) return readTurnout(work, element);
  work.notes.leftBehind('Turnouts of an unknown type', `${identOf(element)} (${type})`);
  return undefined;
}
