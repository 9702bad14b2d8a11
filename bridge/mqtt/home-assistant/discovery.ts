/** Makes Home Assistant's device discovery: one device for each station, and one for what belongs to none. */
import type { Plant, Station } from '../../../engine/plant/model.ts';
import { indexBy } from '../../../engine/plant/multimap.ts';
import { VERSION } from '../../config/package.ts';
import { serviceTopic } from '../service-topics.ts';
import { type Entity, entitiesOf, type Showing } from './entities.ts';
import { digestOf, keyOf, slugOf } from './names.ts';

export interface Component {
  readonly platform: string;
  readonly [key: string]: unknown;
}

export interface DeviceConfig {
  readonly device: Readonly<Record<string, unknown>>;
  readonly origin: Readonly<Record<string, unknown>>;
  readonly availability_topic: string;
  readonly components: Readonly<Record<string, Component>>;
}

/** By the id in the discovery topic. */
export type Discovery = ReadonlyMap<string, DeviceConfig>;

/** The plant's own device has this id, and the id of each station's starts with it. */
export const plantDeviceId = (plantId: string): string => `leverline_${keyOf([plantId])}`;

function deviceOf(plant: Plant, station: Station | undefined): [string, DeviceConfig['device']] {
  const hub = plantDeviceId(plant.id);
  const id = station ? `${hub}_${keyOf([station.id])}` : hub;
  const place = station && (station.name === plant.name ? `${plant.name} station` : `${plant.name} ${station.name}`);
  const common = { identifiers: [id], name: place ?? plant.name, manufacturer: 'Leverline', sw_version: VERSION };
  return [id, { ...common, model: station ? 'Field station' : 'Interlocking' }];
}

export function discoveryOf(showing: Showing): Discovery {
  const { plant } = showing;
  const entities = [...entitiesOf(showing)];
  const readable = ({ platform, identity }: Entity): string =>
    `${platform}.${[plant.id, ...identity].map(slugOf).join('_')}`;
  const namesakes = indexBy(entities, (entity) => [readable(entity)]);
  const componentOf = (entity: Entity): [string, Component] => {
    const { platform, identity, name, settings } = entity;
    const key = `leverline_${keyOf([plant.id, platform, ...identity])}`;
    // Home Assistant would tell `1a` from `1A` by numbering them in the order in which it met them.
    const mark = namesakes.get(readable(entity))?.length === 1 ? '' : `_${digestOf(identity, 6)}`;
    return [key, { platform, unique_id: key, default_entity_id: readable(entity) + mark, name, ...settings }];
  };
  const byStation = indexBy(entities, ({ station }) => [station]);
  const origin = { name: 'Leverline', sw_version: VERSION };
  const status = serviceTopic(plant.id, 'status');
  return new Map(
    [...byStation].map(([station, own]) => {
      const [id, device] = deviceOf(plant, station);
      return [id, { device, origin, availability_topic: status, components: Object.fromEntries(own.map(componentOf)) }];
    }),
  );
}
