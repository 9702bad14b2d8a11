/** The simulator's controls in the bar: a new train, the speed of time, and what it does by itself. */
import type { JSX } from 'preact';
import { useAll, useDesk, useWord } from './desk.ts';
import { placeOf } from './places.ts';
import { SIMULATOR } from './simulator.ts';

const SPEEDS = [0, 1, 2, 5, 10, 30, 60];

function Slide({ path, title }: { path: string; title: string }): JSX.Element {
  const { control } = useDesk();
  const on = useWord(path) === 'on';
  return (
    <button type="button" role="switch" aria-checked={on} onClick={() => control(path, on ? 'off' : 'on')}>
      <span class="slide" /> {title}
    </button>
  );
}

/** It is a menu, not a list to choose from, since a list would start a train at each press of an arrow key. */
function Menu({ title, children }: { title: string; children: JSX.Element[] }): JSX.Element {
  const close = ({ currentTarget, relatedTarget }: JSX.TargetedFocusEvent<HTMLDetailsElement>): void => {
    if (!(relatedTarget instanceof Node && currentTarget.contains(relatedTarget))) currentTarget.open = false;
  };
  return (
    <details class="menu" onFocusOut={close}>
      <summary>{title}</summary>
      <div tabIndex={-1}>{children}</div>
    </details>
  );
}

function StartMenu(): JSX.Element {
  const desk = useDesk();
  // A closed oval has no end, so its trains are put on a section.
  const entries = useAll('entry').flatMap(([id]) => placeOf(desk, { kind: 'entry', id }) ?? []);
  const isSpur = ({ id }: { id: string }): boolean => desk.machine.face.ends.some((end) => end.id === id && end.bumper);
  entries.sort((a, b) => Number(isSpur(a)) - Number(isSpur(b)) || a.x - b.x || a.y - b.y);
  return (
    <Menu title="Start a train">
      {entries.map((entry) => {
        const start = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
          currentTarget.closest('details')?.removeAttribute('open');
          desk.control(SIMULATOR.entry(entry.id), 'start', entry);
          desk.goTo(entry.x);
        };
        return (
          <button key={entry.id} type="button" data-entry={entry.id} onClick={start}>
            {entry.kind === 'track' ? `On ${entry.name}` : entry.name}
          </button>
        );
      })}
    </Menu>
  );
}

export function SimulatorControls(): JSX.Element {
  const { control } = useDesk();
  const speed = Number(useWord(SIMULATOR.speed) ?? 1);
  const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
  return (
    <fieldset class="simulator">
      <legend class="unseen">Simulator</legend>
      <StartMenu />
      <select
        aria-label="Speed of time"
        value={speed}
        onChange={({ currentTarget }) => control(SIMULATOR.speed, currentTarget.value)}
      >
        {speeds.map((times) => (
          <option key={times} value={times}>
            {times === 0 ? 'Paused' : `Time × ${times}`}
          </option>
        ))}
      </select>
      <span class="roomy">
        <Slide path={SIMULATOR.dispatcher} title="Auto dispatcher" />
      </span>
      <Menu title="More">
        <span class="cramped">
          <Slide path={SIMULATOR.dispatcher} title="Auto dispatcher" />
        </span>
        <Slide path={SIMULATOR.trains} title="Trains come by themselves" />
        <Slide path={SIMULATOR.faults} title="Things fail by themselves" />
      </Menu>
    </fieldset>
  );
}
