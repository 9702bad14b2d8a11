/** One bell or buzzer at work. */
import { type Indicator, inWords } from './lamp.ts';
import type { Bell } from './model.ts';
import { accepts, type Contact, isMade, leverKind, type Repeater, type Repeaters } from './repeaters.ts';

/** What a bell needs of the office around it. */
export interface Belfry {
  touch(indicator: Indicator): void;
  /** Ends the bell's stroke in a moment. */
  strike(bell: LiveBell): void;
  isLeavingPlant(section: string): boolean;
}

export class LiveBell implements Indicator {
  readonly kind = 'bell';
  readonly id: string;
  shown = 'off';
  stale = false;
  held = false;
  readonly causes: readonly Contact[];
  readonly #cutOut: Repeater | undefined;
  /** The interlocking remembers whether an alarm is acknowledged, so such a bell needs no memory of its own. */
  readonly #followsAlarms: boolean;
  readonly #bell: Bell;
  readonly #belfry: Belfry;

  constructor(
    bell: Bell,
    readonly panel: string,
    repeaters: Repeaters,
    belfry: Belfry,
  ) {
    this.#bell = bell;
    this.#belfry = belfry;
    this.id = bell.id;
    this.causes = repeaters.contacts(panel, bell.when);
    this.#followsAlarms = bell.sound !== 'stroke' && bell.when.every(({ kind }) => kind === 'alarm');
    this.#cutOut = bell.cutOut === undefined ? undefined : repeaters.of(leverKind(panel), bell.cutOut);
    if (this.#cutOut) repeaters.watch(this.#cutOut, { notice: () => belfry.touch(this) });
    for (const cause of this.causes) repeaters.watch(cause.repeater, { notice: (before) => this.#hear(cause, before) });
  }

  #hear(cause: Contact, before: string | undefined): void {
    const { kind, id } = cause.repeater;
    // A detector that comes back to life under a standing train announces no arrival.
    const arrived = isMade(cause) && !accepts(cause.condition, before) && !(kind === 'track' && before === 'unknown');
    if (arrived && !this.#followsAlarms && !(this.#bell.inboundOnly && this.#belfry.isLeavingPlant(id))) {
      this.held = true;
      if (this.#bell.sound === 'stroke') this.#belfry.strike(this);
    } else if (!this.#followsAlarms && this.#bell.sound !== 'buzzer') return;
    this.#belfry.touch(this);
  }

  silence(): void {
    this.held = false;
    this.#belfry.touch(this);
  }

  /** A stroke is over by the time of a restart. */
  get remembers(): boolean {
    return this.#bell.sound !== 'stroke';
  }

  settle(): string {
    const cutOut = this.#cutOut?.word === 'on';
    const lasts = ({ repeater }: Contact): boolean => repeater.kind === 'track' && repeater.word === 'unknown';
    if (this.#bell.sound !== 'buzzer') this.held &&= !cutOut;
    else this.held &&= this.causes.some((cause) => isMade(cause) || lasts(cause));
    return !cutOut && (this.#followsAlarms ? this.causes.some(isMade) : this.held) ? 'on' : 'off';
  }

  why(): string {
    if (this.#cutOut?.word === 'on') return `bell ${this.id} is cut out by lever ${this.#cutOut.id}`;
    if (this.shown === 'off') return `bell ${this.id} is silent: it has nothing new to announce`;
    const causes = inWords(this.causes.filter(isMade).map(({ repeater }) => repeater));
    return `bell ${this.id} is sounding: ${causes || 'it has not been acknowledged'}`;
  }
}
