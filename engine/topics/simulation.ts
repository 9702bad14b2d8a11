/** The topics of the simulator. The engine takes no part in them. */
import { type TopicRow, toggleRow, type Vocabulary, words } from './message.ts';

const setting: Vocabulary = {
  words: ['on', 'off'],
  other: 'for `speed`, how many times faster than the clock; 0 pauses',
};

export const SIMULATION_TOPICS: readonly TopicRow[] = [
  {
    kind: 'simulator',
    names: 'a setting: `speed`, `dispatcher`, `trains` or `faults`',
    about: 'The speed of time, the automatic dispatcher, trains that arrive by themselves, and random faults.',
    channels: { state: setting, set: setting },
  },
  {
    kind: 'train',
    names: 'a simulated train',
    about: 'Where it is and what it is doing. `remove` lifts it off the track.',
    channels: {
      state: { words: ['gone'], other: 'JSON with `sections` (head first), `heading`, `mph` and `doing`' },
      set: words('remove'),
    },
  },
  {
    kind: 'entry',
    names: 'an end of track where a train can start',
    about: '`waiting` while a train is there that cannot come in yet. `start` sends one.',
    channels: { state: words('ready', 'waiting'), set: words('start') },
  },
  toggleRow('shunt', 'a detected section', 'A wire across the rails: the section reports occupied.'),
  toggleRow('outage', 'a station or power district', 'Its AC supply is cut.'),
  toggleRow('jam', 'a power switch', 'It will stick in mid-stroke.'),
  {
    kind: 'crew',
    names: 'a hand, spring or dual-control switch',
    about: 'A crew throws it by hand. `power` gives a dual-control switch back to its machine.',
    channels: { set: words('normal', 'reverse', 'power') },
  },
  {
    kind: 'crew-key',
    names: 'a station with key release',
    about: 'A crew turns its key.',
    channels: { set: words('turn') },
  },
  {
    kind: 'incident',
    names: '`collision`, `switch-under-train`, `run-through`, `passed-stop` or `deadlock`',
    about: 'What the watcher saw go wrong.',
    fleeting: true,
    channels: { state: { words: [], other: 'plain words' } },
  },
];
