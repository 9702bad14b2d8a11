/** A plant's circuit, running: messages in, changed states and orders out. */
import { compile, DOUBT } from './circuits/compile.ts';
import { MINUTES } from './circuits/limits.ts';
import { declined, shortened } from './declined.ts';
import { readDurationMs } from './files/fields.ts';
import { notIn } from './files/problem.ts';
import type { FieldNode, Plant } from './plant/model.ts';
import { append } from './plant/multimap.ts';
import { nodesUp, type RelayCheckpoint, rebookTimers, takeCheckpoint } from './relays/checkpoint.ts';
import type { Circuit, Control, TimerLabel } from './relays/circuit.ts';
import { Explainer } from './relays/explain.ts';
import { Machine } from './relays/machine.ts';
import { Repeaters, type StateListener, watchesOf } from './relays/repeaters.ts';
import { findSticks, NOTHING_KEPT, resumeTimers, type Snapshot, takeSnapshot } from './relays/snapshot.ts';
import { Terminals } from './relays/terminals.ts';
import type { Message, Outcome } from './topics/message.ts';

export type { Snapshot };

export interface InterlockingOptions {
  /** Field nodes besides those that the plant file names. */
  readonly nodes?: readonly FieldNode[];
  readonly snapshot?: Snapshot;
  /** More may have been locked than the snapshot shows, so nothing moves or clears until the longest time has run. */
  readonly doubt?: boolean;
  /** For a replay: goes on exactly from here, in place of a snapshot. `nowMs` is when it was taken. */
  readonly checkpoint?: RelayCheckpoint;
  readonly nowMs?: number;
  /** The plant's circuit, where it has been compiled already. */
  readonly circuit?: Circuit;
}

export interface RunningTimer extends TimerLabel {
  readonly name: string;
  readonly leftMs: number;
}

/** What the circuit takes and shows for one kind and id. */
interface Subject {
  controls?: Map<string, Control>;
  /** Its number among the circuit's outputs. */
  output?: number;
}

const LONGEST_LIMITS_MS = 7 * 24 * 3_600_000;

function readMinutesMs(word: string): number | undefined {
  const ms = readDurationMs(word) ?? readDurationMs(`${word} min`);
  return ms && ms <= LONGEST_LIMITS_MS ? ms : undefined;
}

/** A stick that this plant no longer has may have been holding something, so its loss is cause for doubt too. */
function sticksToRestore(circuit: Circuit, snapshot: Snapshot, doubt = false): number[] {
  const { nodes, lost } = findSticks(circuit, snapshot.sticks);
  return doubt || lost.length > 0 ? [...nodes, ...findSticks(circuit, [DOUBT]).nodes] : nodes;
}

export class Interlocking {
  readonly plant: Plant;
  readonly circuit: Circuit;
  readonly #machine: Machine;
  readonly #subjects = new Map<string, Map<string, Subject>>();
  readonly #terminals: Terminals;
  readonly #repeaters: Repeaters;
  readonly #inputsOfNode = new Map<string, FieldNode['inputs'][number][]>();
  #explainer: Explainer | undefined;
  #nowMs: number;

  constructor(plant: Plant, options: InterlockingOptions = {}) {
    const { nodes = [], snapshot = NOTHING_KEPT, checkpoint, nowMs = 0, circuit = compile(plant, nodes) } = options;
    this.plant = plant;
    this.circuit = circuit;
    this.#nowMs = nowMs;
    for (const [at, output] of circuit.outputs.entries()) this.#subject(output).output = at;
    for (const report of circuit.reports) this.#subject(report);
    for (const control of circuit.controls) {
      const subject = this.#subject(control);
      subject.controls = (subject.controls ?? new Map()).set(control.word, control);
    }
    for (const { id, inputs } of [...plant.nodes, ...nodes])
      for (const input of inputs) append(this.#inputsOfNode, id, input);

    const remembered = checkpoint ? nodesUp(circuit, checkpoint) : sticksToRestore(circuit, snapshot, options.doubt);
    this.#machine = new Machine(circuit, watchesOf(circuit), remembered);
    this.#repeaters = new Repeaters(circuit, this.#machine);
    this.#terminals = new Terminals(circuit.reports, this.#machine);
    for (const [kind, id, word] of checkpoint?.reports ?? []) this.#terminals.tell(kind, id, word);
    this.#machine.settle(nowMs);
    if (checkpoint) rebookTimers(circuit, this.#machine, checkpoint);
    else resumeTimers(circuit, this.#machine, snapshot, nowMs);
    this.#collect(this.advance(nowMs));
  }

  /** Takes one control, report or node status, after any timers that are due. */
  step(event: Message, nowMs: number): Outcome {
    const outcome = this.advance(nowMs);
    const reason = event.channel === 'set' ? this.#control(event) : this.#report(event);
    if (reason !== undefined) {
      outcome.refusals.push({ kind: shortened(event.kind), id: event.id, control: shortened(event.word), reason });
    }
    this.#collect(outcome);
    // A time of 0 s that the event started has run already.
    return this.#runTimers(nowMs, outcome);
  }

  /** Runs the timers that are due, one at a time and each at its own moment. */
  advance(nowMs: number): Outcome {
    return this.#runTimers(nowMs, { changes: [], refusals: [] });
  }

  #runTimers(nowMs: number, outcome: Outcome): Outcome {
    const machine = this.#machine;
    for (let next = machine.timetable.next; next && next.dueMs <= nowMs; next = machine.timetable.next) {
      this.#nowMs = next.dueMs;
      machine.expire(next);
      this.#collect(outcome);
    }
    if (nowMs > this.#nowMs) this.#nowMs = nowMs;
    if (nowMs >= this.#repeaters.nextMinuteMs) this.#collect(outcome);
    return outcome;
  }

  /** Nothing that the field said can be trusted any longer, as when the broker is lost. */
  forgetReports(nowMs: number): Outcome {
    const outcome = this.advance(nowMs);
    for (const { kind, id } of this.circuit.reports) this.#terminals.tell(kind, id, 'unknown');
    this.#collect(outcome);
    return outcome;
  }

  nextDueMs(): number | undefined {
    const dueMs = Math.min(
      this.#machine.timetable.next?.dueMs ?? Number.POSITIVE_INFINITY,
      this.#repeaters.nextMinuteMs,
    );
    return Number.isFinite(dueMs) ? dueMs : undefined;
  }

  state(kind: string, id: string): string | undefined {
    const output = this.#subjects.get(kind)?.get(id)?.output;
    return output === undefined ? undefined : this.#repeaters.stateOf(output)?.word;
  }

  states(): Message[] {
    return this.circuit.outputs.flatMap((_, output) => this.#repeaters.stateOf(output) ?? []);
  }

  /** The listener's numbers are places in `states()`. */
  listen(listener: StateListener): void {
    this.#repeaters.listener = listener;
  }

  why(kind: string, id: string): string {
    const word = this.state(kind, id);
    if (word === undefined) return notIn('plant', shortened(kind), shortened(id), this.#idsOf(kind));
    const unrestricted = this.circuit.outputs[this.#find({ kind, id })?.output ?? -1]?.unrestricted;
    const cause = unrestricted === undefined || this.#machine.isClosed(unrestricted) ? '' : this.#explain(unrestricted);
    const subject = `${kind === 'locking' ? 'switch' : kind} ${id} `;
    const state = word === 'stop' ? 'at Stop' : word;
    const reason = cause.startsWith(subject) ? `it ${cause.slice(subject.length)}` : cause;
    return `${subject}is ${state}${reason && `: ${reason}`}`;
  }

  timers(): RunningTimer[] {
    const { nodes, stateNames } = this.circuit;
    return this.#machine.timetable.inOrder().flatMap(({ node, dueMs }) => {
      const timer = nodes[node];
      const shown = timer?.type === 'timer' ? timer.shown : undefined;
      return shown ? [{ ...shown, name: stateNames.get(node) ?? '', leftMs: dueMs - this.#nowMs }] : [];
    });
  }

  snapshot(): Snapshot {
    return takeSnapshot(this.circuit, this.#machine, this.#nowMs);
  }

  checkpoint(): RelayCheckpoint {
    return takeCheckpoint(this.circuit, this.#machine);
  }

  #find({ kind, id }: Pick<Message, 'kind' | 'id'>): Subject | undefined {
    return this.#subjects.get(kind)?.get(id);
  }

  #idsOf(kind: string): string[] {
    return [...(this.#subjects.get(kind)?.keys() ?? [])];
  }

  #subject({ kind, id }: Pick<Message, 'kind' | 'id'>): Subject {
    const ofKind = this.#subjects.get(kind) ?? new Map<string, Subject>();
    const subject = ofKind.get(id) ?? { controls: undefined, output: undefined };
    this.#subjects.set(kind, ofKind.set(id, subject));
    return subject;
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
    const strip = this.#terminals.stripOf(kind);
    const terminal = strip?.channel === channel ? strip.terminals.get(id) : undefined;
    const place = strip?.words.indexOf(word) ?? -1;
    // Any client may have a status; only those that carry our inputs matter here.
    if (terminal === undefined && kind === 'node' && channel === 'status') return undefined;
    if (terminal === undefined || (place < 0 && word !== 'unknown'))
      return declined(this.plant, event, this.#idsOf(kind));
    this.#terminals.hear(terminal, place);
    if (channel === 'status' && word !== 'online')
      for (const input of this.#inputsOfNode.get(id) ?? []) this.#terminals.tell(input.kind, input.id, 'unknown');
    return undefined;
  }

  #collect({ changes }: Outcome): void {
    this.#machine.settle(this.#nowMs);
    this.#repeaters.collect(this.#nowMs, changes);
  }
}
