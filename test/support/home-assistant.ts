// A stand-in for Home Assistant, after the rules of its mqtt component: schemas.py, discovery.py and each platform.
import { z } from 'zod';
import { joinAs } from './neighbours.ts';
import { until } from './wait.ts';

const topic = z.string().regex(/^[^+#\0]+$/);
const entity = {
  unique_id: z.string(),
  default_entity_id: z.string().regex(/^[a-z_]+\.[a-z0-9]+(_[a-z0-9]+)*$/),
  name: z.string().min(1),
  icon: z.string().startsWith('mdi:').optional(),
};
const state = { state_topic: topic, value_template: z.string() };
const command = { command_topic: topic, retain: z.literal(false) };
const payloads = { payload_on: z.string(), payload_off: z.string() };
const options = z.array(z.string().refine((word) => word.toLowerCase() !== 'none')).min(1);
const platform = (name: string, keys) => z.strictObject({ platform: z.literal(name), ...entity, ...keys });

const component = z.discriminatedUnion('platform', [
  platform('binary_sensor', { ...state, ...payloads, device_class: z.enum(['occupancy', 'problem', 'sound']) }),
  platform('sensor', { ...state, device_class: z.literal('enum'), options }),
  platform('switch', { ...state, ...command, ...payloads }),
  platform('select', { ...state, ...command, options }),
  platform('button', { ...command, payload_press: z.string() }),
]);

export const DEVICE_ID = /^[a-zA-Z0-9_-]+$/;

export const deviceRules = z.strictObject({
  device: z.strictObject({
    identifiers: z.array(z.string()).min(1),
    ...{ name: z.string(), manufacturer: z.string(), model: z.string(), sw_version: z.string() },
  }),
  origin: z.strictObject({ name: z.string(), sw_version: z.string() }),
  availability_topic: topic,
  components: z.record(z.string().regex(DEVICE_ID), z.union([z.strictObject({ platform: z.string() }), component])),
});

/** The one form of Jinja template that discovery uses. */
function render(template: string, value: string) {
  const [, words] = /^\{\{ value if value in (\[.*\]) else "None" \}\}$/.exec(template) ?? [];
  return JSON.parse(words).includes(value) ? value : 'None';
}

/** Its entities outlast a connection, as Home Assistant's do. */
export function homeAssistant() {
  const known = new Map();
  const faults: string[] = [];
  let link: Awaited<ReturnType<typeof joinAs>>;

  const discover = (id: string, payload: string) => {
    const config = payload === '' ? undefined : deviceRules.parse(JSON.parse(payload));
    for (const [key, it] of known) if (!config && it.deviceId === id) known.delete(key);
    for (const [key, it] of Object.entries(config?.components ?? {})) {
      const twin = [...known].find(([other, { unique_id }]) => other !== `${id} ${key}` && unique_id === it.unique_id);
      if (Object.keys(it).length === 1) known.delete(`${id} ${key}`);
      else if (twin) faults.push(`${it.unique_id} is on two devices`);
      else
        known.set(`${id} ${key}`, {
          ...it,
          deviceId: id,
          device: config?.device.name,
          availability: config?.availability_topic,
        });
    }
  };
  const find = (entityId: string) => [...known.values()].find((it) => it.default_entity_id === entityId);
  const last = (path: string) => link.on(path).at(-1)?.payload;
  const stateOf = (entityId: string) => {
    const it = find(entityId);
    if (!it) return 'absent';
    if (last(it.availability) !== 'online') return 'unavailable';
    const word = render(it.value_template, last(it.state_topic) ?? '');
    return word === 'None' ? 'unknown' : word === it.payload_on ? 'on' : word === it.payload_off ? 'off' : word;
  };
  return {
    faults,
    find,
    devices: () => [...new Set([...known.values()].map(({ device }) => device))].sort(),
    forget: () => known.clear(),
    async connect(url: string) {
      link = await joinAs(url, []);
      link.client.on('message', (path, payload) => {
        const [, id] = /^homeassistant\/device\/([\w-]+)\/config$/.exec(path) ?? [];
        if (id) discover(id, String(payload));
      });
      await link.client.subscribeAsync(['homeassistant/device/+/config', 'leverline/#']);
    },
    birth: () => link.say('homeassistant/status', 'online'),
    shows: (entityId: string, wanted: string) =>
      until(
        () => stateOf(entityId) === wanted,
        () => `${entityId} to be ${wanted}; it is ${stateOf(entityId)}`,
      ),
    work(entityId: string, option?: string) {
      const it = find(entityId);
      return link.say(it.command_topic, it.payload_press ?? it[`payload_${option}`] ?? option);
    },
  };
}
