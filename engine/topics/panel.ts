/** The topics of the office: each control machine's, under `panel/<panel id>/`, and those of the train tokens. */
import { type TopicRow, words } from './message.ts';

const POSITIONS = ['normal', 'reverse', 'left', 'centre', 'right', 'up', 'down', 'on', 'off'];

export const PANEL_TOPICS: readonly TopicRow[] = [
  {
    kind: 'lever',
    names: 'a lever',
    about: 'Its position. `set` says that a hand moved it; `report` says where it was found, and commands nothing.',
    onPanel: true,
    channels: {
      state: words(...POSITIONS, 'unknown'),
      set: words(...POSITIONS),
      report: words(...POSITIONS, 'unknown'),
    },
  },
  { kind: 'button', names: 'a button', about: 'One push.', onPanel: true, channels: { set: words('push') } },
  {
    kind: 'lamp',
    names: 'a lamp',
    about: 'What it shows.',
    onPanel: true,
    channels: { state: words('on', 'off', 'flash') },
  },
  {
    kind: 'bell',
    names: 'a bell or buzzer',
    about: 'It sounds while `on`; a single stroke is `on` for a moment.',
    onPanel: true,
    channels: { state: words('on', 'off') },
  },
  {
    kind: 'token',
    names: 'a detected section',
    about:
      'The number of the train whose head end is here: `?7` until it is named, and two where one has followed ' +
      'another in. `set` names the train here, or the next to appear here.',
    channels: {
      state: { words: ['none'], other: 'a train number' },
      set: { words: ['none'], other: 'a train number of up to 24 characters' },
    },
  },
  {
    kind: 'movement',
    names: 'a detected section',
    about: "One point on the train graph. The serial is the token's own, and stays when the train is renamed.",
    fleeting: true,
    channels: {
      state: { words: [], other: '`enter`, `leave` or `name`; serial; `east`, `west` or `unknown`; train number' },
    },
  },
];
