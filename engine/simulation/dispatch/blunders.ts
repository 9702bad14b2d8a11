/** A dispatcher's mistakes. Each is an ordinary control, and only the locking keeps it from wrecking a train. */
import { sectionOf } from '../../plant/graph.ts';
import type { Route } from '../../plant/routes.ts';
import { MINUTE_MS, SECOND_MS } from '../agenda.ts';
import { isTrailedSpring, type Leg, switchOf } from '../road/legs.ts';
import type { Train } from '../trains/train.ts';
import type { World } from '../world.ts';
import type { Dispatcher } from './dispatcher.ts';

const NEGLECT_MS = 2 * MINUTE_MS;
const TRIES_AT_S = [1, 10, 25, 45];

function throwAgainst(world: World, { settings }: Pick<Route, 'settings'>): boolean {
  const powered = settings.filter(({ points }) => points.kind === 'power');
  for (const { points, position } of powered)
    world.send('set', 'switch', points.id, position === 'normal' ? 'reverse' : 'normal');
  return powered.length > 0;
}

/** Throws the switches under a train, and those that are left ahead of it in its route. */
export function wrongSwitch(world: World, train: Train): boolean {
  const ahead = train.orders.filter(({ grant, signalled }) => grant.entered && grant.leg.route && signalled);
  const settings = [...train.under, ...ahead].flatMap(({ passage }) => {
    const points = switchOf(passage);
    return points && passage.position ? [{ points, position: passage.position, facing: false, stage: 0 }] : [];
  });
  return throwAgainst(world, { settings });
}

/** Takes the signal from a moving train, and tries to change the route in front of it. */
export function takeAway(world: World, train: Train, dispatcher: Dispatcher): boolean {
  const grant = train.nextGrant;
  const route = grant?.leg.route;
  if (!route || train.standing || train.watching !== route.signal || world.state('signal', route.signal.id) === 'stop')
    return false;
  dispatcher.neglect(train, NEGLECT_MS);
  world.send('set', 'signal', route.signal.id, 'stop');
  const tryAgain = (): void => void (dispatcher.on && !grant.entered && throwAgainst(world, route));
  for (const seconds of TRIES_AT_S) world.agenda.after(seconds * SECOND_MS, tryAgain);
  return true;
}

/** Another train is on the leg's route, or a controlled signal has sent it the other way over the leg. */
function isFouled(leg: Leg, other: Train): boolean {
  const isOnRoute = other.under.some(({ passage }) => {
    const section = sectionOf(passage.piece);
    return section?.detected && leg.route?.sections.includes(section);
  });
  const coming = other.orders.filter(({ grant, signalled }) => signalled && grant.entered && grant.leg.route);
  const isAgainst = ({ passage }: (typeof coming)[number]): boolean =>
    passage.piece.type === 'span' &&
    leg.steps.some((it) => it.passage.piece === passage.piece && it.passage.from === passage.to);
  return isOnRoute || coming.some(isAgainst);
}

/** Clears the signal ahead of a train into track that another has. */
export function wrongSignal(world: World, train: Train, dispatcher: Dispatcher): boolean {
  const signal = train.watching;
  const place =
    signal?.kind === 'controlled' ? signal.piece.links[signal.faces === 'east' ? 'west' : 'east'] : undefined;
  const from = place?.piece.links[place.port];
  if (!signal || !from || world.state('signal', signal.id) !== 'stop') return false;
  const isLined = ({ route, steps }: Leg): boolean =>
    steps.every(({ signalled }) => signalled) &&
    route?.passages.every(
      (it) => !it.position || isTrailedSpring(it) || world.state('switch', switchOf(it)?.id ?? '') === it.position,
    ) === true;
  const legs = world.road.legsFrom(from).filter(isLined);
  const isWrong = (leg: Leg): boolean =>
    [...dispatcher.trains].some((other) => other !== train && isFouled(leg, other));
  if (legs.length === 0 || !legs.every(isWrong)) return false;
  dispatcher.leverman.overlook(signal, NEGLECT_MS);
  world.send('set', 'signal', signal.id, 'clear');
  return true;
}

export const BLUNDERS = [wrongSwitch, takeAway, wrongSignal];
