/** The topics of the track and its interlocking. */
import { INDICATIONS } from '../plant/model.ts';
import { onOff, type TopicRow, toggleRow, words } from './message.ts';

export const RAILWAY_TOPICS: readonly TopicRow[] = [
  {
    kind: 'track',
    names: 'a section',
    about: 'Occupancy. Occupied is believed at once, clear after `clear_delay`.',
    channels: { state: words('occupied', 'clear', 'unknown'), report: words('occupied', 'clear', 'unknown') },
  },
  {
    kind: 'switch',
    names: 'a switch or derail',
    about: 'Position. `unknown` is also out of correspondence; `hand` is a power switch taken over by a crew.',
    channels: {
      state: words('normal', 'reverse', 'moving', 'hand', 'unknown'),
      set: words('normal', 'reverse'),
      report: words('normal', 'reverse', 'moving', 'hand', 'unknown'),
      order: words('normal', 'reverse'),
    },
  },
  {
    kind: 'locking',
    names: 'a switch or derail',
    about: 'Whether a route, a train or a block holds the switch.',
    channels: { state: words('locked', 'free') },
  },
  {
    kind: 'signal',
    names: 'a signal',
    about: "The indication. Only another tower's signals and proved distants report.",
    channels: {
      state: words(...INDICATIONS),
      set: words('clear', 'stop', 'call-on', 'fleet', 'follow', 'talk-past', 'release'),
      report: words(...INDICATIONS, 'unknown'),
    },
  },
  {
    kind: 'heads',
    names: 'a signal',
    about: 'What the lamps show.',
    channels: { state: { words: ['dark'], other: 'colours from the top, such as `red/yellow/red`' } },
  },
  {
    kind: 'route',
    names: 'a route from a controlled signal',
    about: 'How the route is held: by its signal, by running time, or ahead of a train.',
    channels: { state: words('free', 'set', 'timing', 'held', 'in-use') },
  },
  {
    kind: 'held',
    names: 'a section that a controlled route passes',
    about: 'Whether a route holds the section.',
    channels: { state: words('locked', 'free') },
  },
  {
    kind: 'permit',
    names: 'a controlled signal',
    about: 'The operator has talked a crew past this signal at Stop, and its route is locked for them.',
    channels: { state: onOff },
  },
  {
    kind: 's-light',
    names: 'a signal with `s_light`',
    about: 'The letter S: throw the hand switch. `off` puts the signal to Stop.',
    channels: { state: onOff, set: onOff },
  },
  {
    kind: 'lock',
    names: 'an electric lock',
    about: 'Whether the crew may throw its switches.',
    channels: { state: words('locked', 'timing', 'released'), set: words('release', 'lock') },
  },
  {
    kind: 'key',
    names: 'a station with key release',
    about: "The crew's key in the release box.",
    channels: { report: { words: ['turned', 'normal', 'unknown'], momentary: ['turned'] } },
  },
  {
    kind: 'traffic',
    names: 'a block that controlled signals enter from both ends',
    about: 'The direction of traffic.',
    channels: { state: words('east', 'west', 'none') },
  },
  {
    kind: 'limits',
    names: 'a block',
    about: 'Time and limits: a crew has the block until it is given back.',
    channels: { state: words('none', 'granted', 'overdue'), set: { words: ['end'], other: 'a number of minutes' } },
  },
  toggleRow('track-block', 'a section', 'No signal clears into a blocked section.'),
  toggleRow('switch-block', 'a power switch', 'A blocked switch does not move.'),
  toggleRow('signal-block', 'a controlled signal', 'A blocked signal stays at Stop.'),
  {
    kind: 'call',
    names: 'a station',
    about: "The maintainer's call.",
    channels: { state: onOff, set: onOff },
  },
  {
    kind: 'power',
    names: 'a station',
    about: 'AC power at the station.',
    channels: { state: words('on', 'off', 'unknown'), report: words('on', 'off', 'unknown') },
  },
  {
    kind: 'feed',
    names: 'a power district',
    about: "The district's supply.",
    channels: { state: words('on', 'standby', 'off', 'unknown'), report: words('on', 'standby', 'off', 'unknown') },
  },
  {
    kind: 'battery',
    names: 'a power district',
    about: 'How long the signals can run on while the feed is off.',
    channels: { state: { words: ['charged', 'flat'], other: 'the minutes left' } },
  },
  {
    kind: 'alarm',
    names:
      'an annunciator: `power-STATION`, `feed-DISTRICT`, `node-NODE`, `route-SIGNAL`, `switch-SWITCH`, `limits-BLOCK`',
    about: 'Something needs the operator.',
    channels: { state: words('off', 'ringing', 'acknowledged'), set: words('acknowledge') },
  },
  {
    kind: 'node',
    names: 'a board or other field node',
    about: 'Its reports count only while it is online. A node sets `offline` as its will.',
    channels: { status: words('online', 'offline') },
  },
];
