/** A plant's circuit, running: messages in, changed states and orders out. */
import { compile, DOUBT } from './circuits/compile.ts';
import { MINUTES } from './circuits/limits.ts';
import { declined, shortened } from './declined.ts';
import { readDurationMs } from './files/fields.ts';
import { notIn } from './files/problem.ts';
import type { FieldNode, Plant } from './plant/model.ts';
import { append } from './plant/multimap.ts';
import type { Circuit, Control, Output, Report, TimerLabel } from './relays/circuit.ts';
import { Explainer } from './relays/explain.ts';
import { Machine } from './relays/machine.ts';
import { findSticks, NOTHING_KEPT, resumeTimers, type Snapshot, takeSnapshot } from './relays/snapshot.ts';
import type { Message, Outcome } from './topics/message.ts';

export type { Snapshot };

export interface InterlockingOptions {
  /** Field nodes besides those that the plant file names. */
  readonly nodes?: readonly FieldNode[];
  readonly snapshot?: Snapshot;
  /** More may have been locked than the snapshot shows, so nothing moves or clears until the longest time has run. */
  readonly doubt?: boolean;
  readonly nowMs?: number;
  /** The plant's circuit, where it has been compiled already. */
  readonly circuit?: Circuit;
}

export interface RunningTimer extends TimerLabel {
  readonly name: string;
  readonly leftMs: number;
}

/** All that the circuit has for one kind and id. */
interface Terminal {
  report?: Report;
  readonly controls: Map<string, Control>;
  repeater?: Repeater;
}

/** An output, and the word that it last gave. */
interface Repeater {
  readonly output: Output;
  word: string;
  stale: boolean;
}

const MINUTE_MS = 60_000;
const LONGEST_LIMITS_MS = 7 * 24 * 60 * MINUTE_MS;

function readMinutesMs(word: string): number | undefined {
  const ms = readDurationMs(word) ?? readDurationMs(`${word} min`);
  return ms && ms <= LONGEST_LIMITS_MS ? ms : undefined;
}

export class Interlocking {
  readonly plant: Plant;
  readonly circuit: Circuit;
  readonly #machine: Machine;
  readonly #terminals = new Map<string, Map<string, Terminal>>();
  readonly #repeaters: Repeater[];
  readonly #countdowns: Repeater[];
  readonly #inputsOfNode = new Map<string, Report[]>();
  readonly #stale: Repeater[] = [];
  readonly #ordered: Message[] = [];
  #explainer: Explainer | undefined;
  #nextMinuteMs = Number.POSITIVE_INFINITY;
  #nowMs: number;

  constructor(plant: Plant, options: InterlockingOptions = {}) {
    const { nodes = [], snapshot = NOTHING_KEPT, nowMs = 0, circuit = compile(plant, nodes) } = options;
    this.plant = plant;
    this.circuit = circuit;
    this.#nowMs = nowMs;
    this.#repeaters = circuit.outputs.map((output) => ({ output, word: '', stale: false }));
    this.#countdowns = this.#repeaters.filter(({ output }) => output.countdown !== undefined);
    for (const repeater of this.#repeaters) this.#terminal(repeater.output).repeater = repeater;
    for (const report of circuit.reports) this.#terminal(report).report = report;
    for (const control of circuit.controls) this.#terminal(control).controls.set(control.word, control);
    for (const { id, inputs } of [...plant.nodes, ...nodes]) {
      for (const report of inputs.flatMap((it) => this.#find(it)?.report ?? [])) append(this.#inputsOfNode, id, report);
    }

    // A stick that this plant no longer has may have been holding something.
    const kept = findSticks(circuit, snapshot);
    const doubted = options.doubt || kept.lost.length > 0 ? [DOUBT] : [];
    const remembered = [...kept.nodes, ...findSticks(circuit, { ...NOTHING_KEPT, sticks: doubted }).nodes];
    const watches = [
      ...circuit.outputs.map(({ choices }) => choices.map(([, when]) => when)),
      ...circuit.orders.map(({ when }) => [when]),
    ];
    this.#machine = new Machine(circuit, watches, (watch) => this.#notice(watch), remembered);
    this.#machine.settle(nowMs);
    resumeTimers(circuit, this.#machine, snapshot, nowMs);
    this.advance(nowMs);
    for (const repeater of this.#repeaters) repeater.word = this.#wordOf(repeater.output);
    this.#collect({ changes: [], refusals: [] });
  }

  /** Takes one control, report or node status, after any timers that are due. */
  step(event: Message, nowMs: number): Outcome {
    const outcome = this.advance(nowMs);
    const reason = event.channel === 'set' ? this.#control(event) : this.#report(event);
    if (reason !== undefined) {
      outcome.refusals.push({ kind: shortened(event.kind), id: event.id, control: shortened(event.word), reason });
    }
    this.#collect(outcome);
    return outcome;
  }

  /** Runs the timers that are due, one at a time and each at its own moment. */
  advance(nowMs: number): Outcome {
    const outcome: Outcome = { changes: [], refusals: [] };
    const machine = this.#machine;
    for (let next = machine.timetable.next; next && next.dueMs <= nowMs; next = machine.timetable.next) {
      this.#nowMs = next.dueMs;
      machine.expire(next.node);
      this.#collect(outcome);
    }
    if (nowMs > this.#nowMs) this.#nowMs = nowMs;
    if (nowMs >= this.#nextMinuteMs) this.#collect(outcome);
    return outcome;
  }

  /** Nothing that the field said can be trusted any longer, as when the broker is lost. */
  forgetReports(nowMs: number): Outcome {
    const outcome = this.advance(nowMs);
    for (const report of this.circuit.reports) this.#hear(report, 'unknown');
    this.#collect(outcome);
    return outcome;
  }

  nextDueMs(): number | undefined {
    const dueMs = Math.min(this.#machine.timetable.next?.dueMs ?? Number.POSITIVE_INFINITY, this.#nextMinuteMs);
    return Number.isFinite(dueMs) ? dueMs : undefined;
  }

  state(kind: string, id: string): string | undefined {
    return this.#terminals.get(kind)?.get(id)?.repeater?.word;
  }

  states(): Message[] {
    return this.#repeaters.map(({ output: { kind, id }, word }) => ({ kind, id, channel: 'state', word }));
  }

  why(kind: string, id: string): string {
    const repeater = this.#find({ kind, id })?.repeater;
    if (!repeater) return notIn('plant', shortened(kind), shortened(id), this.#idsOf(kind));
    const { unrestricted } = repeater.output;
    const cause = unrestricted === undefined || this.#machine.isClosed(unrestricted) ? '' : this.#explain(unrestricted);
    const subject = kind === 'locking' ? 'switch' : kind;
    const state = repeater.word === 'stop' ? 'at Stop' : repeater.word;
    return `${subject} ${id} is ${state}${cause && `: ${cause}`}`;
  }

  timers(): RunningTimer[] {
    const { nodes, stateNames } = this.circuit;
    return this.#machine.timetable.bookings.flatMap(({ node, dueMs }) => {
      const timer = nodes[node];
      const shown = timer?.type === 'timer' ? timer.shown : undefined;
      return shown ? [{ ...shown, name: stateNames.get(node) ?? '', leftMs: dueMs - this.#nowMs }] : [];
    });
  }

  snapshot(): Snapshot {
    return takeSnapshot(this.circuit, this.#machine, this.#nowMs);
  }

  #find({ kind, id }: Pick<Message, 'kind' | 'id'>): Terminal | undefined {
    return this.#terminals.get(kind)?.get(id);
  }

  #idsOf(kind: string): string[] {
    return [...(this.#terminals.get(kind)?.keys() ?? [])];
  }

  #terminal({ kind, id }: Pick<Message, 'kind' | 'id'>): Terminal {
    const ofKind = this.#terminals.get(kind) ?? new Map<string, Terminal>();
    const terminal = ofKind.get(id) ?? { report: undefined, controls: new Map(), repeater: undefined };
    this.#terminals.set(kind, ofKind.set(id, terminal));
    return terminal;
  }

  #explain(contact: number): string {
    this.#explainer ??= new Explainer(this.circuit, this.#machine);
    return this.#explainer.explain(contact, this.#nowMs);
  }

  /** Pulses the control's input for one pass, and gives the reason if it was refused. */
  #control(event: Message): string | undefined {
    const controls = this.#find(event)?.controls;
    const durationMs = controls?.has(MINUTES) ? readMinutesMs(event.word) : undefined;
    const control = controls?.get(durationMs === undefined ? event.word : MINUTES);
    if (!control || event.word === MINUTES) return declined(this.plant, event, this.#idsOf(event.kind));
    const machine = this.#machine;
    machine.set(control.pulse, true);
    const accepted = machine.isClosed(control.accepted);
    const reason = accepted ? undefined : this.#explain(control.accepted) || `${event.kind} ${event.id} has no route`;
    if (accepted && control.setsTimer && durationMs) machine.setDuration(control.setsTimer, durationMs);
    machine.endPass(this.#nowMs);
    machine.set(control.pulse, false);
    return reason;
  }

  #report(event: Message): string | undefined {
    const { kind, id, channel, word } = event;
    const report = this.#find(event)?.report;
    // Any client may have a status; only those that carry our inputs matter here.
    if (kind === 'node' && channel === 'status' && !report) return undefined;
    if (report?.channel !== channel || !(word === 'unknown' || report.inputs.has(word))) {
      return declined(this.plant, event, this.#idsOf(kind));
    }
    this.#hear(report, word);
    if (kind === 'node' && word !== 'online')
      for (const input of this.#inputsOfNode.get(id) ?? []) this.#hear(input, 'unknown');
    return undefined;
  }

  #hear({ inputs }: Report, heard: string): void {
    for (const [word, input] of inputs) this.#machine.set(input, word === heard);
  }

  #notice(watch: number): void {
    const repeater = this.#repeaters[watch];
    if (repeater) {
      if (!repeater.stale) this.#stale.push(repeater);
      repeater.stale = true;
      return;
    }
    const order = this.circuit.orders[watch - this.#repeaters.length];
    if (!order || !this.#machine.isClosed(order.when)) return;
    this.#ordered.push({ kind: order.kind, id: order.id, channel: 'order', word: order.word });
  }

  #wordOf({ choices, otherwise, countdown }: Output): string {
    for (const choice of choices) if (this.#machine.isClosed(choice[1])) return choice[0];
    const dueMs = countdown === undefined ? undefined : this.#machine.timetable.dueMs(countdown >> 1);
    if (dueMs === undefined) return otherwise;
    const minutes = Math.ceil((dueMs - this.#nowMs) / MINUTE_MS);
    this.#nextMinuteMs = Math.min(this.#nextMinuteMs, dueMs - Math.max(0, minutes - 1) * MINUTE_MS);
    return String(minutes);
  }

  #repeat(repeater: Repeater, { changes }: Outcome): void {
    const word = this.#wordOf(repeater.output);
    repeater.stale = false;
    if (word === repeater.word) return;
    repeater.word = word;
    changes.push({ kind: repeater.output.kind, id: repeater.output.id, channel: 'state', word });
  }

  /** Lets the sticks settle, and adds what changed: states first, so that no order precedes its own lamp. */
  #collect(outcome: Outcome): void {
    this.#machine.settle(this.#nowMs);
    const stale = this.#stale;
    for (let repeater = stale.pop(); repeater; repeater = stale.pop()) this.#repeat(repeater, outcome);
    this.#nextMinuteMs = Number.POSITIVE_INFINITY;
    for (const repeater of this.#countdowns) this.#repeat(repeater, outcome);
    if (this.#ordered.length > 0) outcome.changes.push(...this.#ordered.splice(0));
  }
}
