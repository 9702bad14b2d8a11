/** One control machine at work: the controls that moving its levers and pushing its buttons send, in their order. */
import type { Plant, Signal, Switch } from '../plant/model.ts';
import type { Refusal } from '../topics/message.ts';
import { LeverFrame } from './lever-frame.ts';
import { type LineUp, turnouts } from './line-up.ts';
import type { Button, Control, Lever, Panel, Push } from './model.ts';

/** The line from the office to the field. */
export interface CodeLine {
  /** Gives the control at once. Nothing is kept, so a control that is refused is over. */
  send(control: Control): Refusal | undefined;
  state(kind: string, id: string): string | undefined;
  /** Where a switch lies, or where it is going. */
  lie(points: Switch): string | undefined;
}

type Qualifier = Extract<Push, { type: 'qualify' }>;

export class Machine {
  readonly frame: LeverFrame;
  readonly #plant: Plant;
  readonly #line: CodeLine;

  constructor(
    readonly panel: Panel,
    plant: Plant,
    line: CodeLine,
  ) {
    this.#plant = plant;
    this.#line = line;
    this.frame = new LeverFrame(panel, plant);
  }

  /** A hand has moved the lever, which stands in its new position already. */
  work(lever: Lever): Refusal[] {
    const { working } = lever;
    const master = working.type === 'signals' && this.panel.levers.get(working.lockedWith ?? '');
    if (master) return this.#workOutOfTurn(lever, master);
    this.frame.jammed.delete(lever.id);
    return lever.coded ? [] : this.#transmit([lever]);
  }

  push(button: Button): Refusal[] {
    const { push } = button;
    if (push.type === 'code') return this.#transmit(push.levers.flatMap((id) => this.panel.levers.get(id) ?? []));
    if (push.type === 'qualify') return this.#qualify(button, push);
    return push.type === 'controls' ? push.sends.flatMap((control) => this.#line.send(control) ?? []) : [];
  }

  /** 0 where it is lined. A switch that lies wrong counts for more than one that is only out of position. */
  #distanceFrom({ positions }: LineUp): number {
    let distance = 0;
    for (const [points, position] of positions) {
      const lie = this.#line.lie(points);
      if (lie !== position) distance += lie === 'normal' || lie === 'reverse' ? 2 : 1;
    }
    return distance;
  }

  #refuse(lever: Lever, reason: string): Refusal {
    return { kind: 'lever', id: lever.id, control: this.frame.positionOf(lever), reason, lever: lever.id };
  }

  #workOutOfTurn(lever: Lever, master: Lever): Refusal[] {
    if (this.frame.positionOf(master) === 'centre') return [];
    this.frame.jammed.add(master.id);
    const refusals = master.coded ? [] : this.#transmit([master]);
    return this.frame.positionOf(lever) === 'centre'
      ? []
      : refusals.map((refusal) => ({ ...refusal, lever: lever.id }));
  }

  /** Sends levers as one code: Stop first, then switches, locks and toggles, then the signals. */
  #transmit(levers: readonly Lever[], qualifier?: Qualifier): Refusal[] {
    const calls = levers
      .filter((lever) => this.frame.positionOf(lever) !== 'unknown')
      .map((lever) => ({ lever, ...this.frame.callOf(lever) }));
    const sendFor = (lever: Lever, controls: readonly Control[]): Refusal[] =>
      controls.flatMap((control) => this.#line.send(control) ?? []).map((refusal) => ({ ...refusal, lever: lever.id }));
    // A crew that is talked past lines by hand any switch that it has taken over.
    const isOurs = (control: Control): boolean => qualifier?.word !== 'talk-past' || !this.#isInHand(control);
    const refused = [
      ...calls.flatMap(({ lever, lineUps }) => sendFor(lever, this.#stopsFor(lever, lineUps))),
      ...calls.flatMap(({ lever, lineUps }) => sendFor(lever, this.#movesFor(lever, lineUps).filter(isOurs))),
    ];
    const signals = calls.flatMap(({ lever, lineUps, fault }) =>
      fault ? [this.#refuse(lever, fault)] : this.#clearOne(lever, lineUps, refused, qualifier),
    );
    return [...refused, ...signals];
  }

  #stopsFor(lever: Lever, lineUps: readonly LineUp[]): Control[] {
    if (lever.working.type === 'signals' && lever.working.lockedWith !== undefined) return [];
    const stands = (lineUp: LineUp): boolean => {
      if (lever.working.type !== 'control-point') return true;
      const lit = this.#line.state('s-light', lineUp.signal.id) === 'on';
      return lit ? wantsLetterS(lineUp) : this.#distanceFrom(lineUp) === 0;
    };
    return this.frame
      .signalsWorkedBy(lever)
      .filter((signal) => !lineUps.some((lineUp) => lineUp.signal === signal && stands(lineUp)))
      .map(({ id }) => ({ kind: 'signal', id, word: 'stop' }));
  }

  #movesFor(lever: Lever, lineUps: readonly LineUp[]): readonly Control[] {
    const { working } = lever;
    if (working.type === 'controls') return working.sends[this.frame.positionOf(lever)] ?? [];
    if (working.type !== 'control-point') return [];
    return lineUps
      .flatMap(({ positions }) => [...positions])
      .filter(([{ kind }]) => kind === 'power')
      .filter(([points], index, all) => index === all.findIndex(([other]) => points.group.includes(other)))
      .map(([{ id }, word]) => ({ kind: 'switch', id, word }));
  }

  #isInHand({ kind, id }: Control): boolean {
    const group = kind === 'switch' ? this.#plant.switches.get(id)?.group : undefined;
    return group?.some((points) => this.#line.lie(points) === 'hand') ?? false;
  }

  /** Asks for the signal whose route is lined. Where none is, the nearest to lined has the most useful refusal. */
  #clearOne(lever: Lever, called: readonly LineUp[], refused: readonly Refusal[], qualifier?: Qualifier): Refusal[] {
    const qualified = called.filter(({ signal }) => qualifier?.signals.includes(signal));
    const lineUps = qualified.length > 0 ? qualified : called;
    const least = Math.min(...lineUps.map((lineUp) => this.#distanceFrom(lineUp)));
    let first: Refusal | undefined;
    for (const lineUp of lineUps.filter((candidate) => this.#distanceFrom(candidate) === least)) {
      const control = this.#controlFor(lever, lineUp, qualified.length > 0 ? qualifier : undefined);
      const refusal = withheld(control, lineUp, refused) ?? this.#line.send(control);
      if (!refusal) return [];
      first ??= refusal;
    }
    return first ? [{ ...first, lever: lever.id }] : [];
  }

  #controlFor(lever: Lever, lineUp: LineUp, qualifier?: Qualifier): Control {
    const { signal } = lineUp;
    if (qualifier) return { kind: 'signal', id: signal.id, word: qualifier.word };
    if (lever.working.type === 'control-point' && wantsLetterS(lineUp))
      return { kind: 's-light', id: signal.id, word: 'on' };
    const fleeted = [lever, ...this.frame.matesOf(lever.id)].some(
      ({ working }) => 'fleet' in working && working.fleet.includes(signal),
    );
    return { kind: 'signal', id: signal.id, word: fleeted && turnouts(lineUp).length === 0 ? 'fleet' : 'clear' };
  }

  /** A coded signal lever never goes without its switch levers, or a train could be called on to the wrong track. */
  #codeOf(lever: Lever): Lever[] {
    const codes = [...this.panel.buttons.values()].map(({ push }) => (push.type === 'code' ? push.levers : []));
    return codes.find((ids) => ids.includes(lever.id))?.flatMap((id) => this.panel.levers.get(id) ?? []) ?? [lever];
  }

  #qualify(button: Button, qualifier: Qualifier): Refusal[] {
    const among = (signal: Signal): boolean => qualifier.signals.includes(signal);
    const levers = [...this.panel.levers.values()].filter((lever) => this.frame.signalsWorkedBy(lever).some(among));
    const set = levers.filter((lever) => this.frame.callOf(lever).lineUps.some(({ signal }) => among(signal)));
    if (set.length > 0) return this.#transmit([...new Set(set.flatMap((lever) => this.#codeOf(lever)))], qualifier);
    const signals = qualifier.signals.map(({ id }) => id).join(' or ');
    const reason = `no lever is set for signal ${signals}; throw lever ${levers[0]?.id} for it, then push this button`;
    return [{ kind: 'button', id: button.id, control: 'push', reason }];
  }
}

const wantsLetterS = (lineUp: LineUp): boolean =>
  lineUp.signal.sLight && turnouts(lineUp).some(({ kind }) => kind !== 'power');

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
