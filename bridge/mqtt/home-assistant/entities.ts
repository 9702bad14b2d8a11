/** Which of the railway's states and controls Home Assistant is shown, and as what. Words come from the topic table. */
import type { Panel } from '../../../engine/office/model.ts';
import { deriveLayout } from '../../../engine/plant/layout.ts';
import type { Plant, Station } from '../../../engine/plant/model.ts';
import type { Circuit } from '../../../engine/relays/circuit.ts';
import { type Address, rowOf, topicOf } from '../../../engine/topics/table.ts';

export type Platform = 'binary_sensor' | 'sensor' | 'switch' | 'select' | 'button';

export interface Entity {
  readonly platform: Platform;
  /** What it is, in words that never change: its ids are made from these. */
  readonly identity: readonly string[];
  readonly name: string;
  readonly station?: Station;
  /** Home Assistant's own keys. */
  readonly settings: Readonly<Record<string, unknown>>;
}

export interface Showing {
  readonly plant: Plant;
  readonly panels: readonly Panel[];
  readonly circuit: Circuit;
  /** Adds what moves switches and clears signals. */
  readonly controls: boolean;
}

type Thing = Omit<Address, 'channel'>;
type Form = Pick<Entity, 'platform' | 'settings'>;

const wordsOf = (kind: string, channel: 'state' | 'set'): string[] =>
  rowOf(kind)?.channels[channel]?.words.filter((word) => word !== 'unknown') ?? [];

function formsFor(plantId: string) {
  // `None` is Home Assistant's unknown. It ignores a word that it was not told of, and would keep the last one.
  const state = (thing: Thing, words: readonly string[]) => ({
    state_topic: topicOf(plantId, { ...thing, channel: 'state' }),
    value_template: `{{ value if value in ${JSON.stringify(words)} else "None" }}`,
  });
  const command = (thing: Thing) => ({ command_topic: topicOf(plantId, { ...thing, channel: 'set' }), retain: false });
  const twoWords = (thing: Thing, on: string) => {
    const words = wordsOf(thing.kind, 'state');
    return { ...state(thing, words), payload_on: on, payload_off: words.find((word) => word !== on) };
  };
  return {
    binary: (thing: Thing, on: string, deviceClass: string): Form => ({
      platform: 'binary_sensor',
      settings: { ...twoWords(thing, on), device_class: deviceClass },
    }),
    toggle: (thing: Thing, icon: string): Form => ({
      platform: 'switch',
      settings: { ...twoWords(thing, 'on'), ...command(thing), icon },
    }),
    word(thing: Thing, icon: string): Form {
      const options = wordsOf(thing.kind, 'state');
      return { platform: 'sensor', settings: { ...state(thing, options), device_class: 'enum', options, icon } };
    },
    choice(thing: Thing, icon: string): Form {
      const options = wordsOf(thing.kind, 'set');
      return { platform: 'select', settings: { ...state(thing, options), ...command(thing), options, icon } };
    },
    push: (thing: Thing, word: string): Form => ({
      platform: 'button',
      settings: { ...command(thing), payload_press: word },
    }),
  };
}

/** An annunciator's id is its kind and then the id of what it watches. */
function alarmOf(plant: Plant, id: string): { name: string; station?: Station } {
  const [, kind = '', subject = ''] = /^([^-]*)-(.*)$/s.exec(id) ?? [];
  const block = kind === 'limits' ? deriveLayout(plant).blocks.find((it) => it.id === subject) : undefined;
  const stations: Record<string, Station | undefined> = {
    power: plant.stations.get(subject),
    route: plant.signals.get(subject)?.station,
    switch: plant.switches.get(subject)?.station,
    limits: block?.sections[0]?.station,
  };
  return { name: kind === 'power' ? 'power' : `${kind} ${subject}`, station: stations[kind] };
}

export function* entitiesOf({ plant, panels, circuit, controls }: Showing): Generator<Entity> {
  const { binary, toggle, word, choice, push } = formsFor(plant.id);
  const entity = (identity: string[], name: string, station: Station | undefined, form: Form): Entity => ({
    ...form,
    identity,
    name,
    station,
  });

  for (const station of plant.stations.values()) {
    const { id } = station;
    yield entity([id, 'power failure'], 'Power failure', station, binary({ kind: 'power', id }, 'off', 'problem'));
    yield entity(
      [id, 'maintainer call'],
      'Maintainer call',
      station,
      toggle({ kind: 'call', id }, 'mdi:account-wrench'),
    );
  }
  for (const { id, name, station, detected } of plant.sections.values()) {
    if (detected)
      yield entity(['track', id], `Track ${name}`, station, binary({ kind: 'track', id }, 'occupied', 'occupancy'));
  }
  for (const { id, name, station, kind, derail } of plant.switches.values()) {
    const [thing, title] = [{ kind: 'switch', id }, `${derail ? 'Derail' : 'Switch'} ${name}`];
    yield entity(['switch', id], title, station, word(thing, 'mdi:call-split'));
    if (controls && kind === 'power')
      yield entity(['switch', id], `${title} lever`, station, choice(thing, 'mdi:call-split'));
  }
  for (const { id, name, station, kind, callOn } of plant.signals.values()) {
    const thing = { kind: 'signal', id };
    yield entity(['signal', id], `Signal ${name}`, station, word(thing, 'mdi:railroad-light'));
    for (const control of controls && kind === 'controlled' ? ['clear', 'stop', ...(callOn ? ['call-on'] : [])] : []) {
      yield entity(['signal', id, control], `Signal ${name} ${control}`, station, push(thing, control));
    }
  }
  for (const { id, name, station } of plant.locks.values()) {
    yield entity(['lock', id], `Lock ${name}`, station, word({ kind: 'lock', id }, 'mdi:lock'));
  }
  for (const { id, name } of plant.districts.values()) {
    yield entity(['feed', id], `Feed ${name}`, undefined, word({ kind: 'feed', id }, 'mdi:transmission-tower'));
  }
  for (const { kind, id } of circuit.outputs.filter((output) => output.kind === 'alarm')) {
    const { name, station } = alarmOf(plant, id);
    yield entity(['alarm', id], `Alarm ${name}`, station, word({ kind, id }, 'mdi:alarm-light'));
    yield entity(['acknowledge', id], `Acknowledge ${name}`, station, push({ kind, id }, 'acknowledge'));
  }
  for (const { id: panel, name: machine, bells } of panels) {
    for (const { id, name } of bells.values()) {
      const title = `Bell ${name}${panels.length > 1 ? ` (${machine})` : ''}`;
      yield entity(['bell', panel, id], title, undefined, binary({ kind: 'bell', id, panel }, 'on', 'sound'));
    }
  }
}
