/** Suggests a first move, and the next, to someone who has never dispatched. */
import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { type Desk, panelPath, useAll, useDesk, useKept, useWord } from './desk.ts';
import { placeOf } from './places.ts';
import { SIMULATOR, type Train, trainOf } from './simulator.ts';

interface Advice {
  readonly lead: string;
  readonly words: string;
  /** The fitting to point at. */
  readonly target?: { readonly kind: 'lever' | 'button'; readonly id: string };
}

const EXPLORE = 'Click any signal, switch or track to ask why it is as it is.';

function waitingTrain(desk: Desk, trains: readonly Train[]): Advice | undefined {
  const [advice] = trains.flatMap(({ id, signal }): Advice[] => {
    const lever = desk.machine.face.levers.find(
      ({ role, subjects }) =>
        role !== 'direction' && subjects.some((one) => one.kind === 'signal' && one.id === signal),
    );
    const place = placeOf(desk, { kind: 'signal', id: signal ?? '' });
    if (!lever || !place) return [];
    const words = `Lever ${lever.name} works it. If it will not clear, click the signal to ask why.`;
    return [{ lead: `Train ${id} is waiting at signal ${place.name}`, words, target: { kind: 'lever', id: lever.id } }];
  });
  return advice;
}

function useAdvice(desk: Desk): Advice {
  const { face, firstMove: move } = desk.machine;
  const lever = useWord(move && panelPath(desk, 'lever', move.lever));
  const signal = useWord(move && `signal/${move.signal}`) ?? 'stop';
  const automatic = useWord(SIMULATOR.dispatcher) === 'on';
  const trains = useAll('train').flatMap(trainOf);
  const [cleared, setCleared] = useState(false);
  useLayoutEffect(() => {
    if (signal !== 'stop' && lever === move?.position) setCleared(true);
  }, [signal, lever, move]);

  const train =
    desk.railroad.simulated && trains.length === 0
      ? 'Choose “Start a train” above, and watch the signals answer it. '
      : '';
  if (!move) return { lead: 'The trains work these signals', words: train + EXPLORE };
  if (automatic) {
    return {
      lead: 'The automatic dispatcher has the railroad',
      words: `Switch it off to take the levers. ${EXPLORE}`,
    };
  }
  const nameOf = (kind: string, id: string): string => placeOf(desk, { kind, id })?.name ?? id;
  const name = nameOf('signal', move.signal);
  const waiting = cleared ? waitingTrain(desk, trains) : undefined;
  if (waiting) return waiting;
  if (cleared && signal === 'stop') return { lead: 'The railroad is yours', words: train + EXPLORE };
  if (cleared) {
    const locked =
      move.locks && `Try to throw switch ${nameOf('switch', move.locks)} now, and the machine will say why not. `;
    return { lead: `Signal ${name} is clear`, words: (locked ?? '') + (train || EXPLORE) };
  }
  if (lever === move.position && move.code !== undefined) {
    return {
      lead: 'Now send it',
      words: 'Push the code button under the lever. Nothing reaches the field until you do.',
      target: { kind: 'button', id: move.code },
    };
  }
  if (lever === move.position)
    return { lead: `Signal ${name} is at Stop`, words: 'Click it on the diagram to ask why.' };
  const plate = face.levers.find(({ id }) => id === move.lever)?.name;
  const way = move.position === 'down' ? 'down' : `to the ${move.position}`;
  return {
    lead: 'Your first move',
    words: `Throw lever ${plate} ${way} to clear signal ${name}. You cannot do harm: whatever is unsafe is refused.`,
    target: { kind: 'lever', id: move.lever },
  };
}

export function Guide(): JSX.Element {
  const desk = useDesk();
  const [shown, setShown] = useKept('guide', 'on');
  const { lead, words, target } = useAdvice(desk);
  const pointing = shown === 'on' ? target : undefined;
  useLayoutEffect(() => {
    const fitting = pointing && document.querySelector(`[data-${pointing.kind}="${CSS.escape(pointing.id)}"]`);
    fitting?.setAttribute('data-suggested', '');
    return () => fitting?.removeAttribute('data-suggested');
  }, [pointing?.kind, pointing?.id]);
  return shown === 'on' ? (
    <aside class="guide">
      <p aria-live="polite">
        <b>{lead}.</b> {words}
      </p>
      <button type="button" onClick={() => setShown('off')}>
        Hide hints
      </button>
    </aside>
  ) : (
    <button type="button" class="hints" aria-label="Show hints" onClick={() => setShown('on')}>
      ?
    </button>
  );
}
