/** How JMRI, ESPHome and Tasmota spell their topics and payloads. */
import type { Availability, ForeignNode, Source } from './model.ts';
import type { NodeKeys } from './schema.ts';

/** A thing on the node that is either on or off. */
export interface TwoState {
  readonly sources: readonly Source[];
  readonly on: string;
  /** A button that tells only of pushes has none. */
  readonly off?: string;
  readonly between?: string;
}

export interface Relay {
  readonly topic: string;
  readonly on: string;
  readonly off: string;
  readonly echoes: readonly Source[];
}

export interface Preset {
  readonly availability?: Availability;
  readonly ask?: ForeignNode['ask'];
  sensor(name: string): TwoState;
  relay(name: string): Relay;
  /** Where these are missing, a sensor or a relay does the job. */
  feedback?(name: string): TwoState;
  turnout?(name: string): Relay;
  mast?(name: string): string;
}

const ON_OFF = { on: 'ON', off: 'OFF' };

export const JMRI_ASPECTS: Readonly<Record<string, string>> = {
  stop: 'Stop',
  restricting: 'Restricting',
  'diverging-approach': 'Diverging Approach',
  'diverging-clear': 'Diverging Clear',
  approach: 'Approach',
  'approach-medium': 'Approach Medium',
  clear: 'Clear',
};

export const mastPayload = (aspect: string, lit = 'Lit', held = 'Unheld'): string =>
  aspect.includes(';') ? aspect : `${aspect}; ${lit}; ${held}`;

function jmri({ prefix = '', paths = {} }: NodeKeys): Preset {
  const { sensor = 'track/sensor/', turnout = 'track/turnout/', light = 'track/light/' } = paths;
  const { feedback = turnout, mast = 'track/signalmast/' } = paths;
  const at = (path: string, name: string): string =>
    prefix + (path.includes('{name}') ? path.replace('{name}', () => name) : path + name);
  const positions = { on: 'THROWN', off: 'CLOSED' };
  return {
    availability: {
      sources: [{ topic: `${prefix}track/$state` }, { topic: `${prefix}track/state` }],
      offline: ['lost', 'offline'],
    },
    sensor: (name) => ({ sources: [{ topic: at(sensor, name) }], on: 'ACTIVE', off: 'INACTIVE' }),
    relay: (name) => ({ topic: at(light, name), ...ON_OFF, echoes: [] }),
    feedback: (name) => ({ sources: [{ topic: at(feedback, name) }], ...positions, between: 'INCONSISTENT' }),
    turnout: (name) => ({ topic: at(turnout, name), ...positions, echoes: [] }),
    mast: (name) => at(mast, name),
  };
}

function esphome({ id, prefix = id }: NodeKeys): Preset {
  const at = (component: string, name: string, last: string): string =>
    `${prefix}/${component}/${name.toLowerCase().replace(/[^a-z0-9_-]/g, '_')}/${last}`;
  return {
    availability: { sources: [{ topic: `${prefix}/status` }], online: ['online'] },
    sensor: (name) => ({ sources: [{ topic: at('binary_sensor', name, 'state') }], ...ON_OFF }),
    relay: (name) => ({
      topic: at('switch', name, 'command'),
      ...ON_OFF,
      echoes: [{ topic: at('switch', name, 'state') }],
    }),
  };
}

function tasmota({ id, prefix = id }: NodeKeys): Preset {
  const result = `stat/${prefix}/RESULT`;
  return {
    availability: { sources: [{ topic: `tele/${prefix}/LWT` }], online: ['online'] },
    // Tasmota retains no input, and tells of one only when it changes or at each TelePeriod.
    ask: { topic: `cmnd/${prefix}/STATUS`, payload: '10' },
    sensor(typed) {
      const name = typed.replace(/^(switch)?(?=\d+$)/i, 'Switch').replace(/^button(?=\d+$)/i, 'Button');
      const action = { topic: result, field: `${name}.Action` };
      if (/^Button\d+$/.test(name)) return { sources: [action], on: 'SINGLE' };
      const periodic = { topic: `tele/${prefix}/SENSOR`, field: name };
      const asked = { topic: `stat/${prefix}/STATUS10`, field: `StatusSNS.${name}` };
      return { sources: [action, periodic, asked], ...ON_OFF };
    },
    relay(typed) {
      const name = typed.replace(/^(power)?(?=\d*$)/i, 'POWER');
      // A device with one relay leaves its number out.
      const echoes = [name, ...(name === 'POWER1' ? ['POWER'] : [])].flatMap((field) => [
        { topic: `stat/${prefix}/${field}` },
        { topic: result, field },
        { topic: `tele/${prefix}/STATE`, field },
      ]);
      return { topic: `cmnd/${prefix}/${name}`, ...ON_OFF, echoes };
    },
  };
}

export const presetOf = (node: NodeKeys): Preset | undefined =>
  node.preset && { jmri, esphome, tasmota }[node.preset](node);
