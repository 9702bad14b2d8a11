/** A railroad's traffic: its kinds of train, where they run and how often, and what goes wrong. */
import type { Heading, Section } from '../../plant/model.ts';
import type { Journey } from '../road/journey.ts';
import type { Entry } from '../road/road.ts';

export const FPS_AN_MPH = 5280 / 3600;

export interface TrainClass {
  readonly id: string;
  readonly topFps: number;
  readonly lengthFt: number;
  /** From top speed to rest. Without it, the longer the train, the longer it takes. */
  readonly brakingMs?: number;
  /** 1 is the most superior. */
  readonly rank: number;
}

export interface Service {
  readonly class: TrainClass;
  readonly entry: Entry;
  readonly journey: Journey;
  readonly aDay: number;
  /** Its first train's number. */
  readonly number?: number;
  readonly stops: ReadonlySet<Section>;
  readonly dwellMs: number;
  /** How long it stays at a bumper. */
  readonly workMs: number;
}

/** How many of each there are in a day, unless the file says otherwise. */
export const USUAL_FAULTS = {
  flicker: 24,
  lost_shunt: 6,
  broken_rail: 0.5,
  stuck_switch: 0.5,
  ac_failure: 0.5,
  dead_node: 0.5,
  blunder: 48,
};

export type FaultKind = keyof typeof USUAL_FAULTS;

export interface Traffic {
  readonly services: readonly Service[];
  /** Between trains of one rank. */
  readonly superior?: Heading;
  readonly faults: Readonly<Record<FaultKind, number>>;
}
