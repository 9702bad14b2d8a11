// The railroad that the broker's benchmarks run, and its field.
import type { MqttClient } from 'mqtt';
import { loadRailroad } from '../../../dist/bridge/config/railroad.js';

export const ROOT = 'leverline/canadian-pacific';
export const { plant, panels } = loadRailroad('canadian-pacific');
export const tracks = [...plant.sections.values()].filter((it) => it.detected).map((it) => it.id);

/** Every switch is normal, and every track clear but these. */
export function reportField(client: MqttClient, occupied: ReadonlySet<string> = new Set()): void {
  for (const id of tracks)
    client.publish(`${ROOT}/track/${id}/report`, occupied.has(id) ? 'occupied' : 'clear', { qos: 1 });
  for (const id of plant.switches.keys()) client.publish(`${ROOT}/switch/${id}/report`, 'normal', { qos: 1 });
}
