/** Binds the plant to the MQTT names that JMRI used, and lists the hardware that is on any other connection. */
import { listLines } from './flow-yaml.ts';
import type { PlantData } from './plant-data.ts';
import type { Bean } from './tables.ts';
import type { Points, Signal, Trackwork } from './trackwork.ts';
import { fieldOf } from './xml.ts';

const NOT_ON_MQTT =
  'Hardware that is not on an MQTT connection. Wire each in wiring.yaml, or have it publish and bind it in foreign.yaml';

/** The system name less its connection's prefix and type letter: MS101 and M2S101 are both 101. */
const addressOf = ({ systemName }: Bean): string => systemName.replace(/^[A-Za-z]\d*[ST]/, '');

const isInverted = ({ element }: Bean): boolean => fieldOf(element, 'inverted') === 'true';

const inverting = (invert: boolean): object => (invert ? { invert } : {});

function trackInputs({ notes }: Trackwork, { detectors }: PlantData): object[] {
  return [...detectors].flatMap(([track, { block, sensor }]) => {
    const isOccupiedWhenInactive = fieldOf(block.element, 'occupiedsense') === '4';
    if (sensor.isMqtt)
      return { track, name: addressOf(sensor), ...inverting(isInverted(sensor) !== isOccupiedWhenInactive) };
    notes.toDo(NOT_ON_MQTT, `track ${track}: sensor ${sensor.systemName}`);
    return [];
  });
}

/** JMRI's first sensor is active at THROWN, and its second at CLOSED. */
function contactInput({ tables, notes }: Trackwork, { id, turnout, normalIs }: Points): object[] {
  const mode = fieldOf(turnout?.element, 'feedback');
  if (mode === 'MONITORING' && turnout?.isMqtt) {
    const heading =
      "Switches that report their own position. In foreign.yaml, give JMRI's receive topic as paths: { feedback: … }, " +
      'and copy each from outputs to inputs. Until then they are timed';
    notes.toDo(heading, id);
  }
  const fields = mode === 'TWOSENSOR' ? ['sensor1', 'sensor2'] : mode === 'ONESENSOR' ? ['sensor1'] : [];
  const positions = normalIs === 'CLOSED' ? ['reverse', 'normal'] : ['normal', 'reverse'];
  const contacts = fields.flatMap((field, at) => {
    const sensor = tables.take('sensor', fieldOf(turnout?.element, field));
    return sensor ? [{ position: positions[at], sensor }] : [];
  });
  if (contacts.length === 0) return [];
  const inversions = new Set(contacts.map(({ sensor }) => isInverted(sensor)));
  if (contacts.every(({ sensor }) => sensor.isMqtt) && inversions.size === 1) {
    const names = Object.fromEntries(contacts.map(({ position, sensor }) => [position, addressOf(sensor)]));
    return [{ switch: id, contacts: names, ...inverting(inversions.has(true)) }];
  }
  const heading =
    inversions.size === 1
      ? NOT_ON_MQTT
      : 'Point contacts of which only one is inverted. Wire them alike, and bind them';
  for (const { position, sensor } of contacts)
    notes.toDo(heading, `switch ${id}: ${position} contact ${sensor.systemName}`);
  return [];
}

function switchOutput({ notes }: Trackwork, { id, turnout, normalIs }: Points): object[] {
  if (!turnout)
    notes.toDo('Switches with no turnout. Wire a machine to each, or give it kind: hand and point contacts', id);
  else if (!turnout.isMqtt)
    notes.toDo(NOT_ON_MQTT, `switch ${id}: turnout ${turnout.systemName}, normal when ${normalIs}`);
  else return [{ switch: id, name: addressOf(turnout), ...inverting(isInverted(turnout) !== (normalIs === 'THROWN')) }];
  return [];
}

function signalOutput({ notes }: Trackwork, { id, mast, heads }: Signal): object[] {
  // JMRI drops the first character in the brackets, which is normally a $.
  const [, system, name] = /^IF\$mqm:([^:]*):[^(]*\(.(.*)\)$/.exec(mast?.systemName ?? '') ?? [];
  if (name !== undefined) {
    const heading =
      "Masts' signal systems. Leverline sends Stop, Restricting, Approach, Approach Medium, Clear, Diverging Approach " +
      'and Diverging Clear; where a system has other names, list them under aspects: in foreign.yaml';
    notes.toDo(heading, system ?? '');
    return [{ signal: id, name }];
  }
  const drivers = mast
    ? `mast ${mast.systemName}`
    : heads.map((it) => `head ${it.name} (${it.systemName})`).join(' over ');
  notes.toDo(NOT_ON_MQTT, `signal ${id}: ${drivers}`);
  return [];
}

/** The text of foreign.yaml, if anything is on MQTT. */
export function foreignText(work: Trackwork, data: PlantData): string | undefined {
  const switches = work.parts.filter((part) => part.type === 'switch');
  const inputs = [...trackInputs(work, data), ...switches.flatMap((points) => contactInput(work, points))];
  const outputs = [
    ...switches.flatMap((points) => switchOutput(work, points)),
    ...[...work.signals.values()].flatMap((signal) => signalOutput(work, signal)),
  ];
  if (inputs.length + outputs.length === 0) return undefined;
  const heading = 'Before you run on the layout';
  work.notes.toDo(
    heading,
    'JMRI keeps its MQTT channel and topics in its profile. If yours are not the usual, see foreign.yaml',
  );
  work.notes.toDo(heading, "turn off JMRI's signal logic, so that only one program works the signals");
  const list = (key: string, items: object[]): string[] =>
    items.length > 0 ? [`    ${key}:`, ...listLines(items, '      ')] : [];
  return [
    '# yaml-language-server: $schema=schemas/foreign.json',
    '# The MQTT names that JMRI used. Run on the same broker: leverline run DIR --broker mqtt://HOST',
    'format: 1',
    '',
    'nodes:',
    '  - id: jmri',
    '    preset: jmri',
    "    # prefix: /trains/ # JMRI's channel, if it has one: see Preferences > Connections",
    '    # paths: { sensor: track/sensor/, turnout: track/turnout/, mast: track/signalmast/ } # if you changed these',
    ...list('inputs', inputs),
    ...list('outputs', outputs),
    '',
  ].join('\n');
}
