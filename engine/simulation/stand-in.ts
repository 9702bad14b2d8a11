/** A railroad with no trains on it: switch machines that obey, signals that report, and standby sets that start. */
import type { Plant, Switch } from '../plant/model.ts';
import type { Circuit } from '../relays/circuit.ts';
import type { Message } from '../topics/message.ts';

const AT_REST: Readonly<Record<string, string>> = {
  node: 'online',
  track: 'clear',
  switch: 'normal',
  signal: 'stop',
  key: 'normal',
  power: 'on',
  feed: 'on',
};

export const report = (kind: string, id: string, word: string): Message => ({ kind, id, channel: 'report', word });

/** What a sound, empty railroad reports. */
export const reportsAtRest = ({ reports }: Circuit): Message[] =>
  reports.map(({ kind, id, channel }) => ({ kind, id, channel, word: AT_REST[kind] ?? 'unknown' }));

export class StandIn {
  readonly #plant: Plant;
  /** One report in the making for each thing, by `kind/id`. */
  readonly #coming = new Map<string, { dueMs: number; message: Message }>();
  readonly #jammed = new Set<string>();

  constructor(plant: Plant) {
    this.#plant = plant;
  }

  /** The reports that follow at once from an order, a state or another's report. */
  answer({ kind, id, channel, word }: Message, nowMs: number): Message[] {
    const key = `${kind}/${id}`;
    if (kind === 'switch' && channel === 'order') {
      this.#coming.delete(key);
      const dueMs = nowMs + (this.#plant.switches.get(id)?.throwMs ?? 0);
      if (!this.#jammed.has(key)) this.#coming.set(key, { dueMs, message: report(kind, id, word) });
      return [report(kind, id, 'moving')];
    }
    if (kind === 'switch' && channel === 'report' && word === 'hand') this.#coming.delete(key);
    if (kind === 'feed' && channel === 'report') {
      const standbyMs = this.#plant.districts.get(id)?.standbyMs;
      this.#coming.delete(key);
      if (word === 'off' && standbyMs !== undefined && !this.#jammed.has(key)) {
        this.#coming.set(key, { dueMs: nowMs + standbyMs, message: report(kind, id, 'standby') });
      }
    }
    const signal = kind === 'signal' && channel === 'state' ? this.#plant.signals.get(id) : undefined;
    return signal?.proved && signal.kind !== 'external' && !this.#jammed.has(key) ? [report(kind, id, word)] : [];
  }

  /** A jammed switch stops in mid-stroke, a jammed signal keeps its aspect, and a jammed standby set does not start. */
  jam(kind: string, id: string): void {
    this.#jammed.add(`${kind}/${id}`);
    this.#coming.delete(`${kind}/${id}`);
  }

  mend(kind: string, id: string): void {
    this.#jammed.delete(`${kind}/${id}`);
  }

  /** A crew throws a switch and all that is connected to it. */
  throwByHand({ group }: Switch, position: string): Message[] {
    return ['moving', position].flatMap((word) => group.map(({ id }) => report('switch', id, word)));
  }

  /** Wheels push a spring switch open, and it closes by itself. */
  trail({ id, throwMs }: Switch, nowMs: number): Message[] {
    const key = `switch/${id}`;
    if (!this.#jammed.has(key))
      this.#coming.set(key, { dueMs: nowMs + throwMs, message: report('switch', id, 'normal') });
    return [report('switch', id, 'moving')];
  }

  nextDueMs(): number | undefined {
    return this.#coming.size === 0 ? undefined : Math.min(...[...this.#coming.values()].map(({ dueMs }) => dueMs));
  }

  takeDue(nowMs: number): Message[] {
    const due = [...this.#coming].filter(([, { dueMs }]) => dueMs <= nowMs);
    for (const [key] of due) this.#coming.delete(key);
    return due.map(([, { message }]) => message);
  }
}
