/** A plant's circuit and its safety claims, together in one piece of logic. */
import type { FieldNode, Plant } from '../plant/model.ts';
import type { Circuit } from '../relays/circuit.ts';
import { type Encoding, encode } from './encode.ts';
import { type Bit, FALSE } from './logic.ts';
import { aspectClaims } from './properties/aspects.ts';
import type { Claim } from './properties/claim.ts';
import { conflictClaims } from './properties/conflicts.ts';
import { doubtClaims } from './properties/doubt.ts';
import { lockingClaims } from './properties/locks.ts';
import { type Scene, setScene } from './properties/movements.ts';
import { proceedClaims } from './properties/proceed.ts';
import { singleTrackClaims } from './properties/single-track.ts';
import { switchClaims } from './properties/switches.ts';
import { trafficClaims } from './properties/traffic.ts';
import { Watch } from './properties/watch.ts';
import { survey } from './track/survey.ts';

export interface SafetyClaim extends Claim {
  /** True in any pass that breaks the claim. */
  readonly bad: Bit;
}

export interface Model extends Encoding {
  readonly plant: Plant;
  /** The field nodes besides those that the plant file names. */
  readonly nodes: readonly FieldNode[];
  readonly scene: Scene;
  readonly claims: readonly SafetyClaim[];
}

/** Simple claims come first, since their lemmas shorten the proofs of the rest. */
const STATEMENTS = [
  proceedClaims,
  aspectClaims,
  switchClaims,
  trafficClaims,
  conflictClaims,
  singleTrackClaims,
  lockingClaims,
  doubtClaims,
];

/** `circuit` is the plant's, as compiled with these `nodes`. */
export function modelOf(plant: Plant, circuit: Circuit, nodes: readonly FieldNode[] = []): Model {
  const encoding = encode(circuit);
  const scene = setScene(new Watch(plant, [...plant.nodes, ...nodes], encoding), survey(plant));
  const claims = STATEMENTS.flatMap((state) => [...state(scene)])
    .map((claim) => ({ ...claim, bad: encoding.logic.any(claim.breaches.map(({ when }) => when)) }))
    // A claim with nothing to speak of, such as the switches of a route that has none, is not counted.
    .filter(({ bad }) => bad !== FALSE);
  return { ...encoding, plant, nodes, scene, claims };
}
