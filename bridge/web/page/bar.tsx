/** The bar across the top: the nameplate, the choice of view, and the simulator's controls. */
import type { JSX } from 'preact';
import { useDesk, useWord } from './desk.ts';
import { SIMULATOR } from './simulator.ts';

const VIEWS = { machine: 'Machine', field: 'Field', graph: 'Train graph' } as const;
const SPEEDS = [0, 1, 2, 5, 10, 30, 60];

export type View = keyof typeof VIEWS;

export const viewOf = (word: string): View => (word === 'field' || word === 'graph' ? word : 'machine');

function SimulatorControls(): JSX.Element {
  const { control, machine, goTo } = useDesk();
  const speed = Number(useWord(SIMULATOR.speed) ?? 1);
  const automatic = useWord(SIMULATOR.dispatcher) === 'on';
  const entries = machine.face.ends.toSorted((a, b) => Number(a.bumper) - Number(b.bumper) || a.x - b.x);
  const start = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const end = entries[currentTarget.selectedIndex - 1];
    currentTarget.selectedIndex = 0;
    if (!end) return;
    control(SIMULATOR.entry(end.id), 'start', end);
    goTo(end.x);
  };
  return (
    <fieldset class="simulator">
      <legend class="unseen">Simulator</legend>
      <select aria-label="Start a train" class="start" onChange={start}>
        <option>Start a train…</option>
        {entries.map(({ id, name }) => (
          <option key={id} value={id}>
            from {name}
          </option>
        ))}
      </select>
      <select
        aria-label="Speed of time"
        value={speed}
        onChange={({ currentTarget }) => control(SIMULATOR.speed, currentTarget.value)}
      >
        {[...new Set([...SPEEDS, speed])]
          .sort((a, b) => a - b)
          .map((times) => (
            <option key={times} value={times}>
              {times === 0 ? 'Paused' : `Time × ${times}`}
            </option>
          ))}
      </select>
      <button
        type="button"
        role="switch"
        aria-checked={automatic}
        onClick={() => control(SIMULATOR.dispatcher, automatic ? 'off' : 'on')}
      >
        <span class="slide" /> Auto dispatcher
      </button>
    </fieldset>
  );
}

interface Props {
  readonly view: View;
  readonly watching: boolean;
  chooseView(view: string): void;
  chooseMachine(id: string): void;
}

export function Bar({ view, watching, chooseView, chooseMachine }: Props): JSX.Element {
  const { railroad, machine } = useDesk();
  return (
    <header class="bar">
      <h1 title={machine.face.name}>
        <span>{machine.face.name}</span>
      </h1>
      {railroad.machines.length > 1 && (
        <select
          aria-label="Machine"
          value={machine.face.id}
          onChange={(event) => chooseMachine(event.currentTarget.value)}
        >
          {railroad.machines.map(({ face }) => (
            <option key={face.id} value={face.id}>
              {face.name === railroad.name ? face.id : face.name}
            </option>
          ))}
        </select>
      )}
      <nav aria-label="View">
        {Object.entries(VIEWS).map(([word, title]) => (
          <button key={word} type="button" aria-pressed={word === view} onClick={() => chooseView(word)}>
            {title}
          </button>
        ))}
      </nav>
      {watching ? <span class="watching">Watching only</span> : railroad.simulated && <SimulatorControls />}
    </header>
  );
}
