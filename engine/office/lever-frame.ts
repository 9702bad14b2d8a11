/** Where a machine's levers stand, and which signals they call for in those positions. */
import type { Plant, Signal } from '../plant/model.ts';
import { type LineUp, lineUpsFrom, signalsOf, turnouts } from './line-up.ts';
import type { Lever, Panel, Working } from './model.ts';

/** What a lever asks of its signals as it stands. */
export interface Call {
  readonly lineUps: readonly LineUp[];
  /** Why it calls for none, although it is thrown. */
  readonly fault?: string;
}

const NO_CALL: Call = { lineUps: [] };
const faulty = (fault: string): Call => ({ lineUps: [], fault });

export class LeverFrame {
  readonly positions = new Map<string, string>();
  /** Desk levers that were worked out of sequence, which real locking would have prevented. */
  readonly jammed = new Set<string>();
  readonly #lineUps = new Map<Signal, LineUp[]>();
  readonly #deskMates = new Map<string, Lever[]>();
  readonly #plant: Plant;

  constructor(panel: Panel, plant: Plant) {
    this.#plant = plant;
    for (const lever of panel.levers.values()) {
      this.positions.set(lever.id, lever.rest);
      const master = lever.working.type === 'signals' ? lever.working.lockedWith : undefined;
      if (master !== undefined) this.#deskMates.set(master, [...this.matesOf(master), lever]);
    }
  }

  positionOf = (lever: Lever): string => this.positions.get(lever.id) ?? lever.rest;

  matesOf = (id: string): Lever[] => this.#deskMates.get(id) ?? [];

  signalsWorkedBy = (lever: Lever): Signal[] => [lever, ...this.matesOf(lever.id)].flatMap(signalsOf);

  #lineUpsOf(signals: readonly Signal[]): LineUp[] {
    return signals.flatMap((signal) => {
      const lineUps = this.#lineUps.get(signal) ?? lineUpsFrom(this.#plant, signal);
      this.#lineUps.set(signal, lineUps);
      return lineUps;
    });
  }

  #signalCall(lever: Lever, position: 'left' | 'right'): Call {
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
    return { lineUps: this.#lineUpsOf(signals) };
  }

  #controlPointCall(lever: Lever, { sides, selector }: Extract<Working, { type: 'control-point' }>): Call {
    const side = this.positions.get(selector);
    if (side !== 'left' && side !== 'right') return faulty(`the position of selector ${selector} is unknown`);
    const up = this.positionOf(lever) === 'up';
    const [simplest] = this.#lineUpsOf(sides[side])
      .filter((lineUp) => turnouts(lineUp).length > 0 === up)
      .sort((a, b) => turnouts(a).length - turnouts(b).length);
    const move = `${up ? 'diverging' : 'main-line'} move ${side === 'left' ? 'westward' : 'eastward'}`;
    return simplest ? { lineUps: [simplest] } : faulty(`lever ${lever.id} has no ${move}; check selector ${selector}`);
  }

  callOf(lever: Lever): Call {
    const [{ working }, position] = [lever, this.positionOf(lever)];
    if (working.type === 'control-point' && position !== 'centre') return this.#controlPointCall(lever, working);
    if (working.type !== 'signals' || working.lockedWith !== undefined) return NO_CALL;
    return position === 'left' || position === 'right' ? this.#signalCall(lever, position) : NO_CALL;
  }
}
