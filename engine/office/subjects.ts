/** The ids that each kind of topic takes in one plant, for checking a panel file. */
import { deriveLayout } from '../plant/layout.ts';
import type { Plant } from '../plant/model.ts';

type Things = Iterable<{ readonly id: string }>;

const only = <T>(things: ReadonlyMap<string, T>, test: (thing: T) => boolean): T[] => [...things.values()].filter(test);

const controlled = (plant: Plant): Things => only(plant.signals, ({ kind }) => kind === 'controlled');
const powered = (plant: Plant): Things => only(plant.switches, ({ kind }) => kind === 'power');
const entered = (plant: Plant): Things =>
  [...deriveLayout(plant).controlled.values()].flatMap(({ ways }) => [...ways.keys()].map(({ block }) => block));

const ALARMS: Readonly<Record<string, (plant: Plant) => Things>> = {
  power: (plant) => plant.stations.values(),
  feed: (plant) => plant.districts.values(),
  node: (plant) => plant.nodes,
  route: controlled,
  switch: (plant) => only(plant.switches, (points) => points.kind === 'power' && points.group[0] === points),
  limits: entered,
};

export const ALARM_FAMILIES = Object.keys(ALARMS);

function thingsOf(plant: Plant, kind: string): Things {
  switch (kind) {
    case 'track':
    case 'track-block':
      return plant.sections.values();
    case 'held':
      return [...deriveLayout(plant).controlled.keys()].flatMap(({ sections }) => sections);
    case 'switch':
    case 'locking':
      return plant.switches.values();
    case 'switch-block':
      return powered(plant);
    case 'signal':
    case 'heads':
      return plant.signals.values();
    case 'permit':
    case 'signal-block':
      return controlled(plant);
    case 's-light':
      return only(plant.signals, ({ sLight }) => sLight);
    case 'route':
      return deriveLayout(plant).controlled.keys();
    case 'lock':
      return plant.locks.values();
    case 'traffic':
      return deriveLayout(plant).blocks.filter(({ twoWay }) => twoWay);
    case 'limits':
      return entered(plant);
    case 'call':
    case 'power':
      return plant.stations.values();
    case 'feed':
    case 'battery':
      return plant.districts.values();
    case 'alarm':
      return Object.entries(ALARMS).flatMap(([family, of]) =>
        [...of(plant)].map(({ id }) => ({ id: `${family}-${id}` })),
      );
    default:
      return [];
  }
}

export const knownIds = (plant: Plant, kind: string): ReadonlySet<string> =>
  new Set([...thingsOf(plant, kind)].map(({ id }) => id));
