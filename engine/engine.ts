/** The whole engine: the interlocking with the office in front of it, as one pure step for each event. */
import { shortened } from './declined.ts';
import { listed, notIn } from './files/problem.ts';
import { Interlocking, type InterlockingOptions, type RunningTimer, type Snapshot } from './interlocking.ts';
import type { CodeLine } from './office/machine.ts';
import type { Control, Panel } from './office/model.ts';
import { type Desk, type InMotion, Office, type OfficeSnapshot } from './office/office.ts';
import type { Movement } from './office/train-graph.ts';
import type { Plant, Switch } from './plant/model.ts';
import type { RelayCheckpoint } from './relays/checkpoint.ts';
import type { Circuit } from './relays/circuit.ts';
import type { Message, Outcome, Refusal } from './topics/message.ts';

/** What an engine is built from. */
export interface Railroad {
  readonly plant: Plant;
  readonly panels: readonly Panel[];
}

export interface EngineSnapshot {
  readonly interlocking: Snapshot;
  readonly office: OfficeSnapshot;
}

/** The whole state at one moment, permissive sticks and all. It is for replays: a running plant starts from a snapshot. */
export interface EngineCheckpoint extends EngineSnapshot {
  readonly relays: RelayCheckpoint;
  readonly inMotion: InMotion;
}

export interface EngineOptions extends Omit<InterlockingOptions, 'snapshot' | 'checkpoint'> {
  readonly snapshot?: EngineSnapshot;
  /** In place of `snapshot` and `nowMs`. */
  readonly checkpoint?: EngineCheckpoint;
}

const LONGEST_TRAIN_NUMBER = 24;
const OFFICE_KINDS = new Set(['lever', 'button', 'lamp', 'bell', 'token', 'movement']);

function refusing({ kind, id, word, panel }: Message, reason: string): Refusal[] {
  const hand = kind === 'lever' ? { lever: id } : kind === 'button' ? { button: id } : {};
  return [{ kind, id, control: shortened(word), reason, ...(panel === undefined ? {} : { panel }), ...hand }];
}

export class Engine {
  readonly plant: Plant;
  readonly panels: readonly Panel[];
  readonly circuit: Circuit;
  readonly interlocking: Interlocking;
  readonly #office: Office;
  /** The step in hand, while a machine is sending its controls. */
  #changes: Message[] = [];
  #nowMs: number;

  constructor({ plant, panels }: Railroad, options: EngineOptions = {}) {
    const { checkpoint, snapshot = checkpoint, nowMs = checkpoint?.office.atMs ?? 0 } = options;
    this.plant = plant;
    this.panels = panels;
    this.#nowMs = nowMs;
    this.interlocking = new Interlocking(plant, {
      ...options,
      snapshot: snapshot?.interlocking,
      checkpoint: checkpoint?.relays,
      nowMs,
    });
    this.circuit = this.interlocking.circuit;
    const line: CodeLine = {
      send: (control) => this.#send(control),
      state: (kind, id) => this.interlocking.state(kind, id),
      lie: (points) => this.#lieOf(points),
    };
    this.#office = new Office(plant, panels, line, this.interlocking.states(), nowMs);
    this.interlocking.listen(this.#office.notice);
    if (snapshot) this.#office.restore(snapshot.office);
    if (checkpoint) this.#office.resume(checkpoint.inMotion);
  }

  /** Takes a control, a report, a node's status, or a lever, button or token. Due timers run first. */
  step(event: Message, nowMs: number): Outcome {
    // Nearly every event is a track report, which is spared the look-up.
    if (event.kind === 'track' || !OFFICE_KINDS.has(event.kind)) {
      const outcome = this.interlocking.step(event, nowMs);
      if (event.channel === 'set') this.#office.hearOrders(outcome.changes);
      return this.#show(outcome, nowMs);
    }
    const { changes, refusals } = this.advance(nowMs);
    this.#changes = [...changes];
    const refused = this.#take(event);
    this.#office.settle(this.#changes);
    return { changes: this.#changes, refusals: [...refusals, ...refused] };
  }

  advance(nowMs: number): Outcome {
    return this.#show(this.interlocking.advance(nowMs), nowMs);
  }

  /** The broker is gone, so every report from the field becomes unknown. */
  forgetReports(nowMs: number): Outcome {
    return this.#show(this.interlocking.forgetReports(nowMs), nowMs);
  }

  nextDueMs(): number | undefined {
    const [field, office] = [this.interlocking.nextDueMs(), this.#office.nextDueMs()];
    return field === undefined || (office !== undefined && office < field) ? office : field;
  }

  /** Without `panel`, a lever, lamp or bell is that of the first machine that has one by that id. */
  state(kind: string, id: string, panel?: string): string | undefined {
    if (!OFFICE_KINDS.has(kind)) return this.interlocking.state(kind, id);
    if (kind === 'token') return this.#office.tokens.state(id);
    const desk = this.#deskOf(kind, id, panel);
    if (kind === 'lever') return desk?.machine.frame.positions.get(id);
    return kind === 'lamp' ? desk?.lamps.get(id)?.shown : kind === 'bell' ? desk?.bells.get(id)?.shown : undefined;
  }

  /** Every published state, for a repaint. */
  states(): Message[] {
    return [...this.interlocking.states(), ...this.#office.states()];
  }

  why(kind: string, id: string, panel?: string): string {
    if (!OFFICE_KINDS.has(kind)) return this.interlocking.why(kind, id);
    const desk = this.#deskOf(kind, id, panel);
    const indicator = kind === 'lamp' ? desk?.lamps.get(id) : kind === 'bell' ? desk?.bells.get(id) : undefined;
    const word = this.state(kind, id, panel);
    if (indicator) return indicator.why();
    return word === undefined ? this.#absent(kind, id, panel) : `${kind} ${id} is ${word}`;
  }

  timers(): RunningTimer[] {
    return this.interlocking.timers();
  }

  /** The train graph, oldest first. */
  movements(): Movement[] {
    return this.#office.tokens.graph.movements();
  }

  snapshot(): EngineSnapshot {
    return { interlocking: this.interlocking.snapshot(), office: this.#office.snapshot() };
  }

  checkpoint(): EngineCheckpoint {
    return { ...this.snapshot(), relays: this.interlocking.checkpoint(), inMotion: this.#office.inMotion() };
  }

  #show(outcome: Outcome, nowMs: number): Outcome {
    this.#nowMs = nowMs;
    this.#office.advance(nowMs);
    this.#office.hear(outcome.changes);
    this.#office.settle(outcome.changes);
    return outcome;
  }

  #send({ kind, id, word }: Control): Refusal | undefined {
    const { changes, refusals } = this.interlocking.step({ kind, id, channel: 'set', word }, this.#nowMs);
    this.#changes.push(...changes);
    this.#office.hearOrders(changes);
    this.#office.hear(this.#changes);
    return refusals[0];
  }

  #lieOf({ id }: Switch): string | undefined {
    const state = this.interlocking.state('switch', id);
    return state === 'moving' ? this.#office.orders.get(id) : state;
  }

  #deskOf(kind: string, id: string, panel: string | undefined): Desk | undefined {
    if (panel !== undefined) return this.#office.desks.get(panel);
    const desks = [...this.#office.desks.values()];
    return desks.find(({ machine }) => fittingsOf(machine.panel, kind).has(id)) ?? desks[0];
  }

  #absent(kind: string, id: string, panel: string | undefined): string {
    if (kind === 'token' || kind === 'movement') {
      const detected = [...this.plant.sections.values()].filter((section) => section.detected).map((it) => it.id);
      return notIn('plant', 'detected section', shortened(id), detected);
    }
    const desk = this.#deskOf(kind, id, panel);
    if (!desk) return notIn('railroad', 'panel', shortened(panel ?? 'main'), this.#office.desks.keys());
    const fittings = fittingsOf(desk.machine.panel, kind);
    return fittings.has(id) ? `${kind} ${id} has no state` : notIn('panel', kind, shortened(id), fittings.keys());
  }

  #take(event: Message): Refusal[] {
    const { kind, id, channel, word, panel } = event;
    const desk = this.#deskOf(kind, id, panel);
    if (kind === 'lever' && (channel === 'set' || channel === 'report')) return this.#moveLever(event, desk);
    if (kind === 'button' && channel === 'set') return this.#pushButton(event, desk);
    if (kind !== 'token' || channel !== 'set') return refusing(event, `a ${kind} takes no ${channel}`);
    if (this.#office.tokens.state(id) === undefined) return refusing(event, this.#absent(kind, id, panel));
    if (word === '' || word.length > LONGEST_TRAIN_NUMBER || /^\?|[,\p{Cc}]/u.test(word))
      return refusing(event, `a train number has 1 to ${LONGEST_TRAIN_NUMBER} characters, no comma and no leading ?`);
    this.#office.tokens.name(id, word, this.#nowMs, this.#changes);
    return [];
  }

  #moveLever(event: Message, desk: Desk | undefined): Refusal[] {
    const lever = desk?.machine.panel.levers.get(event.id);
    if (!desk || !lever) return refusing(event, this.#absent(event.kind, event.id, event.panel));
    const position = event.word === 'center' ? 'centre' : event.word;
    if (!lever.positions.includes(position) && !(event.channel === 'report' && position === 'unknown'))
      return refusing(event, `lever ${lever.id} has no such position; use ${listed(lever.positions)}`);
    this.#office.place(desk, lever, position, this.#changes);
    if (event.channel === 'report') return [];
    return desk.machine.work(lever).map((refusal) => ({ ...refusal, panel: desk.machine.panel.id }));
  }

  #pushButton(event: Message, desk: Desk | undefined): Refusal[] {
    const button = desk?.machine.panel.buttons.get(event.id);
    if (!desk || !button) return refusing(event, this.#absent(event.kind, event.id, event.panel));
    if (event.word !== 'push') return refusing(event, `button ${button.id} takes only the word push`);
    const { push } = button;
    const alarms = push.type === 'acknowledge' ? this.#office.silence(desk, push.bells) : [];
    const refusals = alarms.flatMap((id) => this.#send({ kind: 'alarm', id, word: 'acknowledge' }) ?? []);
    const source = { panel: desk.machine.panel.id, button: button.id };
    return [...refusals, ...desk.machine.push(button)].map((refusal) => ({ ...refusal, ...source }));
  }
}

function fittingsOf({ levers, buttons, lamps, bells }: Panel, kind: string): ReadonlyMap<string, unknown> {
  return kind === 'lever' ? levers : kind === 'button' ? buttons : kind === 'lamp' ? lamps : bells;
}
