/** Clears each path on the real engine as an operator would, which shows that the interlocking is of use. */
import type { Position } from '../../plant/model.ts';
import { TestBench } from '../../simulation/scenario/test-bench.ts';
import { report } from '../../simulation/stand-in.ts';
import type { Message } from '../../topics/message.ts';
import type { Model } from '../model.ts';
import type { Need, Path } from '../track/paths.ts';
import { messageLine, waitLine } from './events.ts';

/** A message, or a wait in milliseconds. */
type Deed = Message | number;

const set = (kind: string, id: string, word: string): Message => ({ kind, id, channel: 'set', word });

const toThrow = ({ needs }: Path): Need[] =>
  needs.filter(({ position, trailed }) => position === 'reverse' && !trailed);

const thrown = ({ points }: Need, position: Position): Deed[] =>
  points.kind === 'power'
    ? [set('switch', points.id, position), Math.max(...points.group.map(({ throwMs }) => throwMs))]
    : points.group.map(({ id }) => report('switch', id, position));

function clearing(path: Path): Deed[] {
  const { id, kind, takesOver } = path.signal;
  const locks = new Set(toThrow(path).flatMap(({ points }) => points.lock ?? []));
  return [
    ...[...locks].flatMap((lock) => [set('lock', lock.id, 'release'), lock.timeMs]),
    ...toThrow(path).flatMap((need) => thrown(need, 'reverse')),
    ...(takesOver ? [report('track', takesOver.when.id, 'occupied'), takesOver.afterMs] : []),
    ...(kind === 'controlled' ? [set('signal', id, 'clear')] : []),
  ];
}

function restoring(path: Path, clearDelayMs: number): Deed[] {
  const { id, kind, takesOver, locking, station, releaseMs } = path.signal;
  const key = locking === 'key' && station ? ['turned', 'normal'].map((word) => report('key', station.id, word)) : [];
  const wound = locking === 'clockwork' ? [set('signal', id, 'release')] : [];
  return [
    ...(kind === 'controlled' ? [set('signal', id, 'stop'), ...key, ...wound, releaseMs] : []),
    ...(takesOver ? [report('track', takesOver.when.id, 'clear'), clearDelayMs] : []),
    ...toThrow(path).flatMap((need) => thrown(need, 'normal')),
    ...toThrow(path).flatMap(({ points }) => (points.lock ? [set('lock', points.lock.id, 'lock')] : [])),
  ];
}

export const clearingLines = (path: Path): string[] =>
  clearing(path).map((deed) => (typeof deed === 'number' ? waitLine(deed) : messageLine(deed)));

export class Signalman {
  readonly #model: Model;
  /** One engine serves path after path, since a new one costs as much as the plant is large. */
  #bench: TestBench | undefined;

  constructor(model: Model) {
    this.#model = model;
  }

  /** Whether the usual controls, from a plant at rest, give the path a proceed aspect. */
  clears(path: Path): boolean {
    const { plant, circuit, nodes } = this.#model;
    const used = this.#bench;
    const bench = used ?? new TestBench({ plant, panels: [] }, { circuit, nodes });
    const perform = (deeds: readonly Deed[]): void => {
      for (const deed of deeds) {
        if (typeof deed === 'number') bench.wait(deed);
        else bench.send(deed);
      }
    };
    if (!used) bench.settle();
    perform(clearing(path));
    const { engine } = bench;
    const lined = path.needs.every((it) => it.trailed || engine.state('switch', it.points.id) === it.position);
    const cleared = lined && (engine.state('signal', path.signal.id) ?? 'stop') !== 'stop';
    perform(restoring(path, plant.timing.clearDelayMs));
    this.#bench = cleared ? bench : undefined;
    return cleared || (used !== undefined && this.clears(path));
  }
}
