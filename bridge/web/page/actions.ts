/** The controls that a thing's card offers: those with no lever, and in simulation, what a crew or a fault would do. */
import type { Desk } from './desk.ts';
import type { Place } from './places.ts';
import { SIMULATOR, type Train, trainOf } from './simulator.ts';

export interface Action {
  readonly title: string;
  readonly path: string;
  /** Without a word the operator types one. */
  readonly word?: string;
  readonly field?: { readonly label: string; readonly type: 'text' | 'number'; readonly usual: string };
  readonly simulated?: boolean;
}

type WordOf = (path: string) => string | undefined;

const either = (path: string, word: WordOf, put: string, takeOff: string): Action =>
  word(path) === 'on' ? { title: takeOff, path, word: 'off' } : { title: put, path, word: 'on' };

const when = (condition: unknown, ...actions: Action[]): Action[] => (condition ? actions : []);

const simulated = (actions: Action[]): Action[] => actions.map((action) => ({ ...action, simulated: true }));

const hasLever = ({ railroad }: Desk, kind: string, id: string): boolean =>
  railroad.machines.some(({ face }) =>
    face.levers.some(({ subjects }) => subjects.some((subject) => subject.kind === kind && subject.id === id)),
  );

function signalActions(desk: Desk, id: string, word: WordOf): Action[] {
  const signal = desk.machine.face.signals.find((one) => one.id === id);
  if (signal?.kind !== 'controlled') return [];
  const path = `signal/${id}`;
  const atStop = word(path) === 'stop';
  const unworked = !hasLever(desk, 'signal', id);
  const held = desk.railroad.routes.some((route) => route.signal === id && word(`route/${route.id}`) !== 'free');
  return [
    ...when(unworked && atStop, { title: 'Clear', path, word: 'clear' }),
    ...when(!atStop || held, { title: 'Put to Stop', path, word: 'stop' }),
    ...when(atStop && signal.callOn, { title: 'Call on', path, word: 'call-on' }),
    ...when(atStop, { title: 'Talk a crew past', path, word: 'talk-past' }),
    ...when(held && signal.locking === 'clockwork', { title: 'Start the release', path, word: 'release' }),
    ...when(unworked && signal.sLight, either(`s-light/${id}`, word, 'Light the S', 'Put out the S')),
    either(`signal-block/${id}`, word, 'Block', 'Remove the block'),
    ...simulated(
      when(signal.locking === 'key' && signal.station !== undefined, {
        title: 'Crew turns its key',
        path: SIMULATOR.key(signal.station ?? ''),
        word: 'turn',
      }),
    ),
  ];
}

function switchActions(desk: Desk, id: string, word: WordOf): Action[] {
  const points = desk.machine.face.switches.find((one) => one.id === id);
  if (!points) return [];
  const power = points.kind === 'power';
  const lying = word(`switch/${id}`);
  const other = lying === 'normal' ? 'reverse' : 'normal';
  const lock = `lock/${points.lock}`;
  const crew = SIMULATOR.crew(id);
  return [
    ...when(power && !hasLever(desk, 'switch', id), { title: `Throw ${other}`, path: `switch/${id}`, word: other }),
    ...when(power, either(`switch-block/${id}`, word, 'Block', 'Remove the block')),
    ...when(
      points.lock !== undefined && !hasLever(desk, 'lock', points.lock),
      word(lock) === 'locked'
        ? { title: 'Unlock', path: lock, word: 'release' }
        : { title: 'Lock', path: lock, word: 'lock' },
    ),
    ...simulated([
      ...when(!power, { title: `Crew throws it ${other}`, path: crew, word: other }),
      ...when(points.dualControl && lying !== 'hand', { title: 'Crew takes it by hand', path: crew, word: other }),
      ...when(power, either(SIMULATOR.jam(id), word, 'Jam it', 'Free it')),
      ...when(lying === 'hand', { title: 'Crew gives it back', path: crew, word: 'power' }),
    ]),
  ];
}

export const trainsOn = ({ line }: Desk, section: string): Train[] =>
  line.states
    .all('train')
    .flatMap(trainOf)
    .filter(({ sections }) => sections.includes(section));

function trackActions(desk: Desk, id: string, word: WordOf): Action[] {
  const block = desk.railroad.blocks.find(({ sections }) => sections.includes(id));
  const path = `limits/${block?.id}`;
  const limits = block && word(path);
  const token = `token/${id}`;
  const lifts = trainsOn(desk, id).map((train) => ({
    title: `Lift ${train.id} off`,
    path: SIMULATOR.train(train.id),
    word: 'remove',
  }));
  return [
    ...simulated([
      ...when(word(SIMULATOR.shunt(id)), either(SIMULATOR.shunt(id), word, 'Make it occupied', 'Take the shunt off')),
      ...lifts,
    ]),
    ...when(word(`track-block/${id}`), either(`track-block/${id}`, word, 'Block', 'Remove the block')),
    ...when(limits && limits !== 'none', { title: 'End the limits', path, word: 'end' }),
    ...when(limits, { title: 'Give time and limits', path, field: { label: 'Minutes', type: 'number', usual: '30' } }),
    ...when(word(token), {
      title: 'Name the train',
      path: token,
      field: { label: 'Train number', type: 'text', usual: '' },
    }),
  ];
}

const stationActions = ({ railroad }: Desk, id: string, word: WordOf): Action[] => [
  either(`call/${id}`, word, 'Call the maintainer', 'End the call'),
  ...simulated([
    either(SIMULATOR.outage(id), word, 'Cut AC power', 'Restore AC power'),
    ...railroad.districts
      .filter((district) => district.id !== id && district.stations.includes(id))
      .map((district) =>
        either(
          SIMULATOR.outage(district.id),
          word,
          `Cut the ${district.name} feed`,
          `Restore the ${district.name} feed`,
        ),
      ),
  ]),
];

const endActions = (_desk: Desk, id: string): Action[] =>
  simulated([{ title: 'Start a train', path: SIMULATOR.entry(id), word: 'start' }]);

const BY_KIND: Record<string, typeof signalActions> = {
  signal: signalActions,
  switch: switchActions,
  track: trackActions,
  station: stationActions,
  end: endActions,
};

export const actionsFor = (desk: Desk, { kind, id }: Place, word: WordOf): Action[] =>
  (BY_KIND[kind]?.(desk, id, word) ?? []).filter((action) => !action.simulated || desk.railroad.simulated);
