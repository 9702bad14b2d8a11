/** One train: where it is, how it is moving, and the orders that its crew holds. */
import type { Passage } from '../../plant/graph.ts';
import type { ElectricLock, Link, Piece, Port, Section, Signal } from '../../plant/model.ts';
import { SECOND_MS } from '../agenda.ts';
import type { Journey } from '../road/journey.ts';
import type { Leg, Step } from '../road/legs.ts';
import type { Road } from '../road/road.ts';
import { FPS_AN_MPH, type Service } from '../traffic/model.ts';

/** A piece that the train is on. Every distance here is on the train's own odometer. */
export interface Berth {
  readonly passage: Passage;
  readonly fromFt: number;
  readonly toFt: number;
}

/** A leg that the dispatcher has given to a train. */
export interface Grant {
  readonly leg: Leg;
  readonly startFt: number;
  /** The journey's next call as the leg starts. */
  call: number;
  /** The trains that go first have got far enough, so the crew may take it. */
  open: boolean;
  entered: boolean;
}

export interface Order extends Step {
  readonly grant: Grant;
}

/** Why, and where, a train must stop. */
export type Halt = { readonly atFt: number } & (
  | { readonly why: 'signal'; readonly signal: Signal }
  | { readonly why: 'switch'; readonly passage: Passage }
  | { readonly why: 'station'; readonly section: Section }
  | { readonly why: 'orders' | 'train' | 'bumper' }
);

/** Seconds from top speed to rest for a light engine, and more for each mile of train. */
const BRAKING_S = { light: 30, aMile: 35 };
/** Getting up to speed takes this many times as long. */
const STARTING = 2.5;

export class Train {
  readonly id: string;
  readonly service: Service;
  readonly lengthFt: number;
  readonly topFps: number;
  readonly mediumFps: number;
  readonly restrictedFps: number;
  readonly startFps2: number;
  readonly brakeFps2: number;
  /** How far ahead its crew can see, which is a little more than it needs to stop. */
  readonly sightFt: number;
  readonly shortFt: number;
  readonly dueMs: number;
  journey: Journey;

  /** `waiting` is off the track, or at a bumper and ready to come out. */
  phase: 'waiting' | 'running' | 'working' | 'gone' = 'waiting';
  /** From the tail to the head. */
  under: Berth[] = [];
  /** The piece that the head comes to next; none once it has passed an edge. */
  next: Link | undefined;
  headFt = 0;
  speedFps = 0;
  rateFps2 = 0;
  sinceMs: number;
  /** When it last stopped, or began to wait. */
  stoodMs: number;
  /** What the last signal allows. */
  pace: 'line' | 'medium' | 'restricted' = 'line';
  halt: Halt | undefined;
  /** The signal in sight. */
  watching: Signal | undefined;
  /** It may pass this signal at Stop: a permissive one that it has stopped at, or one that the dispatcher has named. */
  authority: Signal | undefined;
  /** The crew stands at a switch with this lock, and has asked for it. */
  asksFor: ElectricLock | undefined;
  lastStop: Section | undefined;

  /** Those that its tail has not left, in order. */
  grants: Grant[] = [];
  /** The steps of those grants that its head has not taken. */
  orders: Order[] = [];

  constructor(id: string, service: Service, road: Road, nowMs: number) {
    const { topFps, lengthFt, brakingMs } = service.class;
    const { entry } = service;
    const brakingS = brakingMs
      ? brakingMs / SECOND_MS
      : BRAKING_S.light + BRAKING_S.aMile * Math.min(lengthFt / 5280, 2);
    this.id = id;
    this.service = service;
    this.journey = service.journey;
    this.lengthFt = entry.rolling ? lengthFt : Math.min(lengthFt, road.roomFt(entry.link));
    this.topFps = topFps;
    this.mediumFps = Math.min(30 * FPS_AN_MPH, 0.75 * topFps);
    this.restrictedFps = Math.min(15 * FPS_AN_MPH, 0.4 * topFps);
    this.startFps2 = topFps / brakingS / STARTING;
    this.brakeFps2 = topFps / brakingS;
    this.shortFt = Math.min(road.shortFt, this.lengthFt / 10);
    this.sightFt = 1.2 * this.brakingFt(topFps) + 2 * road.shortFt;
    this.dueMs = this.sinceMs = this.stoodMs = nowMs;
  }

  get tailFt(): number {
    return this.headFt - this.lengthFt;
  }

  /** Where the head's piece ends. */
  get frontFt(): number {
    return this.next ? (this.under.at(-1)?.toFt ?? this.headFt) : Number.POSITIVE_INFINITY;
  }

  /** The first grant that its head has not entered. */
  get nextGrant(): Grant | undefined {
    return this.grants.find(({ entered }) => !entered);
  }

  get standing(): boolean {
    return this.speedFps === 0 && this.rateFps2 === 0;
  }

  brakingFt(speedFps: number): number {
    return speedFps ** 2 / (2 * this.brakeFps2);
  }

  speedAt(nowMs: number): number {
    return Math.max(0, this.speedFps + (this.rateFps2 * (nowMs - this.sinceMs)) / SECOND_MS);
  }

  headAt(nowMs: number): number {
    return this.headFt + (((this.speedFps + this.speedAt(nowMs)) / 2) * (nowMs - this.sinceMs)) / SECOND_MS;
  }

  /** How far into a piece, from one of its ports, the nearest part of this train is. It is below 0 if it overhangs. */
  depthFt(piece: Piece, port: Port, nowMs: number): number {
    const berth = this.under.find(({ passage }) => passage.piece === piece);
    if (!berth) return Number.POSITIVE_INFINITY;
    const headFt = this.headAt(nowMs);
    if (berth.passage.from === port) return headFt - this.lengthFt - berth.fromFt;
    // On the other leg of a switch it fouls the whole of it.
    return berth.passage.to === port ? berth.toFt - headFt : 0;
  }
}
