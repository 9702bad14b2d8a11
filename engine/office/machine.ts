/** One control machine's levers and buttons: where they stand, and the controls that working them sends. */
import type { Plant, Signal, Switch } from '../plant/model.ts';
import type { Refusal } from '../topics/message.ts';
import { type LineUp, lineUpsFrom, signalsOf, turnouts } from './line-up.ts';
import type { Button, Control, Lever, Panel, Push, Working } from './model.ts';

/** The line from the office to the field. */
export interface CodeLine {
  /** Gives the control at once. Nothing is kept, so a control that is refused is over. */
  send(control: Control): Refusal | undefined;
  state(kind: string, id: string): string | undefined;
  /** Where a switch lies, or where it is going. */
  lie(points: Switch): string | undefined;
}

/** What a lever asks of its signals as it stands. */
interface Call {
  readonly lineUps: readonly LineUp[];
  /** Why it calls for none, although it is thrown. */
  readonly fault?: string;
}

type Qualifier = Extract<Push, { type: 'qualify' }>;

const NO_CALL: Call = { lineUps: [] };
const faulty = (fault: string): Call => ({ lineUps: [], fault });

export class Machine {
  readonly positions = new Map<string, string>();
  /** Desk levers that were worked out of sequence, which real locking would have prevented. */
  readonly jammed = new Set<string>();
  private readonly lineUps = new Map<Signal, LineUp[]>();
  private readonly deskMates = new Map<string, Lever[]>();

  constructor(
    readonly panel: Panel,
    private readonly plant: Plant,
    private readonly line: CodeLine,
  ) {
    for (const lever of panel.levers.values()) {
      this.positions.set(lever.id, lever.rest);
      const master = lever.working.type === 'signals' ? lever.working.lockedWith : undefined;
      if (master !== undefined) this.deskMates.set(master, [...this.matesOf(master), lever]);
    }
  }

  /** A hand has moved the lever, which stands in its new position already. */
  work(lever: Lever): Refusal[] {
    const { working } = lever;
    const master = working.type === 'signals' && this.panel.levers.get(working.lockedWith ?? '');
    if (master) return this.workOutOfTurn(lever, master);
    this.jammed.delete(lever.id);
    return lever.coded ? [] : this.transmit([lever]);
  }

  push(button: Button): Refusal[] {
    const { push } = button;
    if (push.type === 'code') return this.transmit(push.levers.flatMap((id) => this.panel.levers.get(id) ?? []));
    if (push.type === 'qualify') return this.qualify(button, push);
    return push.type === 'controls' ? push.sends.flatMap((control) => this.line.send(control) ?? []) : [];
  }

  private positionOf = (lever: Lever): string => this.positions.get(lever.id) ?? lever.rest;

  private matesOf = (id: string): Lever[] => this.deskMates.get(id) ?? [];

  private signalsWorkedBy = (lever: Lever): Signal[] => [lever, ...this.matesOf(lever.id)].flatMap(signalsOf);

  private lineUpsOf(signals: readonly Signal[]): LineUp[] {
    return signals.flatMap((signal) => {
      const lineUps = this.lineUps.get(signal) ?? lineUpsFrom(this.plant, signal);
      this.lineUps.set(signal, lineUps);
      return lineUps;
    });
  }

  /** 0 where it is lined. A switch that lies wrong counts for more than one that is only out of position. */
  private distanceFrom({ positions }: LineUp): number {
    let distance = 0;
    for (const [points, position] of positions) {
      const lie = this.line.lie(points);
      if (lie !== position) distance += lie === 'normal' || lie === 'reverse' ? 2 : 1;
    }
    return distance;
  }

  private refuse(lever: Lever, reason: string): Refusal {
    return { kind: 'lever', id: lever.id, control: this.positionOf(lever), reason, lever: lever.id };
  }

  private workOutOfTurn(lever: Lever, master: Lever): Refusal[] {
    if (this.positionOf(master) === 'centre') return [];
    this.jammed.add(master.id);
    const refusals = master.coded ? [] : this.transmit([master]);
    return this.positionOf(lever) === 'centre' ? [] : refusals.map((refusal) => ({ ...refusal, lever: lever.id }));
  }

  private signalCall(lever: Lever, position: 'left' | 'right'): Call {
    const thrown = this.matesOf(lever.id).filter((mate) => this.positionOf(mate) !== 'centre');
    const [chooser = lever, second] = thrown;
    if (this.jammed.has(lever.id))
      return faulty(
        `the locking lets no other desk lever move while lever ${lever.id} is thrown; put it to centre first`,
      );
    if (second) return faulty(`the locking forbids throwing levers ${chooser.id} and ${second.id} together`);
    if (this.positionOf(chooser) !== position)
      return faulty(
        `the locking forbids lever ${lever.id} ${position} with lever ${chooser.id} ${this.positionOf(chooser)}`,
      );
    const signals = 'sides' in chooser.working ? chooser.working.sides[position] : [];
    if (signals.length === 0) return faulty(`lever ${chooser.id} works no signal to the ${position}`);
    return { lineUps: this.lineUpsOf(signals) };
  }

  private controlPointCall(lever: Lever, { sides, selector }: Extract<Working, { type: 'control-point' }>): Call {
    const side = this.positions.get(selector);
    if (side !== 'left' && side !== 'right') return faulty(`the position of selector ${selector} is unknown`);
    const up = this.positionOf(lever) === 'up';
    const [simplest] = this.lineUpsOf(sides[side])
      .filter((lineUp) => turnouts(lineUp).length > 0 === up)
      .sort((a, b) => turnouts(a).length - turnouts(b).length);
    const move = `${up ? 'diverging' : 'main-line'} move ${side === 'left' ? 'westward' : 'eastward'}`;
    return simplest ? { lineUps: [simplest] } : faulty(`lever ${lever.id} has no ${move}; check selector ${selector}`);
  }

  private callOf(lever: Lever): Call {
    const [{ working }, position] = [lever, this.positionOf(lever)];
    if (working.type === 'control-point' && position !== 'centre') return this.controlPointCall(lever, working);
    if (working.type !== 'signals' || working.lockedWith !== undefined) return NO_CALL;
    return position === 'left' || position === 'right' ? this.signalCall(lever, position) : NO_CALL;
  }

  /** Sends levers as one code: Stop first, then switches, locks and toggles, then the signals. */
  private transmit(levers: readonly Lever[], qualifier?: Qualifier): Refusal[] {
    const calls = levers
      .filter((lever) => this.positionOf(lever) !== 'unknown')
      .map((lever) => ({ lever, ...this.callOf(lever) }));
    const sendFor = (lever: Lever, controls: readonly Control[]): Refusal[] =>
      controls.flatMap((control) => this.line.send(control) ?? []).map((refusal) => ({ ...refusal, lever: lever.id }));
    const refused = [
      ...calls.flatMap(({ lever, lineUps }) => sendFor(lever, this.stopsFor(lever, lineUps))),
      ...calls.flatMap(({ lever, lineUps }) => sendFor(lever, this.movesFor(lever, lineUps, qualifier))),
    ];
    const signals = calls.flatMap(({ lever, lineUps, fault }) =>
      fault ? [this.refuse(lever, fault)] : this.clearOne(lever, lineUps, refused, qualifier),
    );
    return [...refused, ...signals];
  }

  private stopsFor(lever: Lever, lineUps: readonly LineUp[]): Control[] {
    if (lever.working.type === 'signals' && lever.working.lockedWith !== undefined) return [];
    const stands = (lineUp: LineUp): boolean => {
      if (lever.working.type !== 'control-point') return true;
      const lit = this.line.state('s-light', lineUp.signal.id) === 'on';
      return lit ? wantsLetterS(lineUp) : this.distanceFrom(lineUp) === 0;
    };
    return this.signalsWorkedBy(lever)
      .filter((signal) => !lineUps.some((lineUp) => lineUp.signal === signal && stands(lineUp)))
      .map(({ id }) => ({ kind: 'signal', id, word: 'stop' }));
  }

  private movesFor(lever: Lever, lineUps: readonly LineUp[], qualifier?: Qualifier): readonly Control[] {
    const { working } = lever;
    if (working.type === 'controls') return working.sends[this.positionOf(lever)] ?? [];
    if (working.type !== 'control-point') return [];
    const powered = lineUps.flatMap(({ positions }) => [...positions]).filter(([{ kind }]) => kind === 'power');
    // A crew that is talked past lines by hand any switch that it has taken over.
    const isTheirs = (points: Switch): boolean =>
      qualifier?.word === 'talk-past' && points.group.some((member) => this.line.lie(member) === 'hand');
    return powered
      .filter(([points]) => !isTheirs(points))
      .filter(([points], index, rest) => index === rest.findIndex(([other]) => points.group.includes(other)))
      .map(([{ id }, word]) => ({ kind: 'switch', id, word }));
  }

  /** Asks for the signal whose route is lined. Where none is, the nearest to lined has the most useful refusal. */
  private clearOne(
    lever: Lever,
    called: readonly LineUp[],
    refused: readonly Refusal[],
    qualifier?: Qualifier,
  ): Refusal[] {
    const lineUps = called.filter(({ signal }) => qualifier?.signals.includes(signal) ?? true);
    const least = Math.min(...lineUps.map((lineUp) => this.distanceFrom(lineUp)));
    let first: Refusal | undefined;
    for (const lineUp of lineUps.filter((candidate) => this.distanceFrom(candidate) === least)) {
      const control = controlFor(lever, lineUp, qualifier);
      const refusal = withheld(control, lineUp, refused) ?? this.line.send(control);
      if (!refusal) return [];
      first ??= refusal;
    }
    return first ? [{ ...first, lever: lever.id }] : [];
  }

  private qualify(button: Button, qualifier: Qualifier): Refusal[] {
    const among = (signal: Signal): boolean => qualifier.signals.includes(signal);
    const levers = [...this.panel.levers.values()].filter((lever) => this.signalsWorkedBy(lever).some(among));
    const set = levers.filter((lever) => this.callOf(lever).lineUps.some(({ signal }) => among(signal)));
    if (set.length > 0) return this.transmit(set, qualifier);
    const signals = qualifier.signals.map(({ id }) => id).join(' or ');
    const reason = `no lever is set for signal ${signals}; throw lever ${levers[0]?.id} for it, then push this button`;
    return [{ kind: 'button', id: button.id, control: 'push', reason }];
  }
}

const wantsLetterS = (lineUp: LineUp): boolean =>
  lineUp.signal.sLight && turnouts(lineUp).some(({ kind }) => kind !== 'power');

function controlFor({ working }: Lever, lineUp: LineUp, qualifier?: Qualifier): Control {
  const { id } = lineUp.signal;
  if (qualifier) return { kind: 'signal', id, word: qualifier.word };
  if (working.type === 'control-point' && wantsLetterS(lineUp)) return { kind: 's-light', id, word: 'on' };
  const fleets = working.type === 'signals' && working.fleet.includes(lineUp.signal) && turnouts(lineUp).length === 0;
  return { kind: 'signal', id, word: fleets ? 'fleet' : 'clear' };
}

/** A signal whose switch was refused in the same code would clear on a route that the operator did not ask for. */
function withheld(
  { kind, id, word }: Control,
  { positions }: LineUp,
  refused: readonly Refusal[],
): Refusal | undefined {
  const switches = [...positions.keys()].flatMap(({ group }) => group);
  const cause = refused.find(
    (refusal) => refusal.kind === 'switch' && switches.some((points) => points.id === refusal.id),
  );
  return cause && { kind, id, control: word, reason: `signal ${id} was not sent, because ${cause.reason}` };
}
