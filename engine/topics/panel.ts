/** The topics of a control machine, under `panel/<panel id>/`. */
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
];
