/** The card of a signal, switch, section or station: its state, why it is so, and the controls that have no lever. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import type { Subject } from '../../../engine/office/model.ts';
import { type Action, actionsFor, trainsOn } from './actions.ts';
import { sentence, useAll, useDesk, useSeconds } from './desk.ts';
import { type Place, placeOf } from './places.ts';
import { Popover } from './popover.tsx';

const TITLES: Record<string, string> = { signal: 'Signal', switch: 'Switch', track: 'Track', station: '', end: '' };

/** Gives a reader of topics, and draws the card again when any that it has read changes. */
function useReader(): (path: string) => string | undefined {
  const { states } = useDesk().line;
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const read = new Set<string>();
  useLayoutEffect(() => {
    const stops = [...read].map((path) => states.watch(path, () => redraw(0)));
    return () => {
      for (const stop of stops) stop();
    };
  });
  return (path) => {
    read.add(path);
    return states.word(path);
  };
}

function Why({ kind, id, state }: Subject & { state: string }): JSX.Element {
  const { line } = useDesk();
  const [reason, setReason] = useState('');
  const seconds = useSeconds();
  useLayoutEffect(() => line.ask(kind, id, setReason), [line, kind, id, state, seconds]);
  return (
    <p class="why">
      <b>Why?</b> {sentence(reason) || '…'}
    </p>
  );
}

function TrainsHere({ section }: { section: string }): JSX.Element {
  useAll('train');
  return (
    <>
      {trainsOn(useDesk(), section).map(({ id, mph, doing }) => (
        <p key={id}>
          <b>Train {id}</b>, {mph} mph: {doing}.
        </p>
      ))}
    </>
  );
}

function Control({ action, place }: { action: Action; place: Place }): JSX.Element {
  const { control } = useDesk();
  const { title, path, word, field, simulated } = action;
  const submit = (event: JSX.TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    control(path, word ?? String(new FormData(event.currentTarget).get('word')), place);
  };
  return (
    <form class={field ? 'typed' : undefined} onSubmit={submit}>
      {field && (
        <input
          name="word"
          required
          min={1}
          maxLength={24}
          type={field.type}
          aria-label={field.label}
          placeholder={field.label}
          defaultValue={field.usual}
        />
      )}
      {field?.type === 'number' && <span>min</span>}
      <button type="submit" class={simulated ? 'simulated' : undefined}>
        {title}
      </button>
    </form>
  );
}

export function Card({ subject }: { subject: Subject }): JSX.Element | null {
  const desk = useDesk();
  const word = useReader();
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    card.current?.focus({ preventScroll: true });
    return () => {
      if (opener instanceof SVGElement && opener.matches('.thing')) opener.focus({ preventScroll: true });
    };
  }, []);
  const place = placeOf(desk, subject);
  if (!place) return null;
  const { kind, id, name } = place;
  const lock = kind === 'switch' ? desk.machine.face.switches.find((one) => one.id === id)?.lock : undefined;
  const locked = kind === 'switch' && word(`locking/${id}`) === 'locked';
  const asked =
    lock !== undefined
      ? { kind: 'lock', id: lock }
      : { kind: locked ? 'locking' : kind === 'station' ? 'power' : kind, id };
  const own = kind === 'station' ? `power ${word(`power/${id}`) ?? 'unknown'}` : word(`${kind}/${id}`);
  const held = lock === undefined ? locked && 'locked' : word(`lock/${lock}`);
  const state = [own?.replace('-', ' '), held].filter(Boolean).join(', ');
  const unremarkable = kind === 'end' || own === 'power on' || (kind === 'track' && own === 'clear');
  const actions = actionsFor(desk, place, word);
  return (
    <Popover at={place} above={28} below={28} class="card">
      <section ref={card} role="dialog" tabIndex={-1} aria-label={`${TITLES[kind]} ${name}`.trim()}>
        <h2>
          {TITLES[kind]} {name} <small>{state}</small>
        </h2>
        {!unremarkable && desk.line.states.live && <Why {...asked} state={state} />}
        {kind === 'track' && <TrainsHere section={id} />}
        <div class="actions">
          {actions.map((action) => (
            <Control key={`${action.path} ${action.field ? 'typed' : action.word}`} action={action} place={place} />
          ))}
        </div>
        <button type="button" class="close" aria-label="Close" onClick={() => desk.inspect(undefined)}>
          ×
        </button>
      </section>
    </Popover>
  );
}
