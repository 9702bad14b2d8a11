/** The bar across the top: the nameplate, the choice of view, and the simulator's controls. */
import type { JSX } from 'preact';
import { useDesk } from './desk.ts';
import { SimulatorControls } from './simulator-controls.tsx';

const VIEWS = { machine: 'Machine', field: 'Field', graph: 'Train graph' } as const;

export type View = keyof typeof VIEWS;

export const viewOf = (word: string): View => (word === 'field' || word === 'graph' ? word : 'machine');

interface Props {
  readonly view: View;
  readonly watching: boolean;
  readonly user?: string;
  chooseView(view: string): void;
  chooseMachine(id: string): void;
}

export function Bar({ view, watching, user, chooseView, chooseMachine }: Props): JSX.Element {
  const { railroad, machine } = useDesk();
  return (
    <header class="bar">
      <h1 title={railroad.name}>
        <span>{railroad.name}</span>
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
      {user !== undefined && (
        <form method="post" action="logout">
          <button type="submit" title={`Logged in as ${user}`}>
            Log out
          </button>
        </form>
      )}
    </header>
  );
}

export function Zoom({ zoom, choose }: { zoom: number; choose(zoom: number): void }): JSX.Element {
  return (
    <>
      <button type="button" aria-label="Smaller" disabled={zoom <= -3} onClick={() => choose(zoom - 1)}>
        −
      </button>
      <button type="button" aria-label="Larger" disabled={zoom >= 5} onClick={() => choose(zoom + 1)}>
        +
      </button>
    </>
  );
}
