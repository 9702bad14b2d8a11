/** The strip of lit windows that tells of power failures, calls, dead nodes and overdue limits, and the bells beside it. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Subject } from '../../../engine/office/model.ts';
import type { MachineDescription } from '../description.ts';
import { type Desk, panelPath, sentence, useAll, useDesk, useKept, useWord } from './desk.ts';
import { placeOf } from './places.ts';
import { sound } from './sounds.ts';

const CAUSES: Record<string, string> = {
  power: 'Power off',
  feed: 'Feed failed',
  node: 'Node dead',
  limits: 'Limits overdue',
  route: 'Route held',
  switch: 'Switch out',
  call: 'Maintainer called',
};
/** These have a dark window of their own while all is well. */
const STANDING = ['power', 'call', 'node', 'limits'];

function causeOf(alarm: string): Subject {
  const [, kind = alarm, id = ''] = /^([a-z]+)-(.*)$/s.exec(alarm) ?? [];
  return { kind, id };
}

function nameOf(desk: Desk, { kind, id }: Subject): string {
  if (kind === 'feed') return desk.railroad.districts.find((district) => district.id === id)?.name ?? id;
  return kind === 'limits' ? id : (placeOf(desk, { kind, id })?.name ?? id);
}

function Window({ cause, state }: { cause: Subject; state: string }): JSX.Element {
  const desk = useDesk();
  const battery = useWord(cause.kind === 'feed' ? `battery/${cause.id}` : undefined) ?? 'charged';
  const minutes = Number(battery);
  const left = minutes >= 120 ? `${Math.floor(minutes / 60)} h` : `${minutes} min`;
  const detail = battery === 'charged' ? '' : `, battery ${Number.isNaN(minutes) ? battery : left}`;
  const place = placeOf(desk, cause);
  const push = (): void => {
    if (state === 'ringing') desk.control(`alarm/${cause.kind}-${cause.id}`, 'acknowledge');
    else if (place) {
      desk.goTo(place.x);
      desk.inspect(place);
    } else
      desk.line.ask('alarm', `${cause.kind}-${cause.id}`, (why) => desk.say({ title: 'Alarm', words: sentence(why) }));
  };
  return (
    <button
      type="button"
      class={`window ${state} ${cause.kind}`}
      data-alarm={`${cause.kind}-${cause.id}`}
      data-state={state}
      onClick={push}
    >
      <b>{CAUSES[cause.kind] ?? cause.kind}</b>
      <span>
        {nameOf(desk, cause)}
        {detail}
        {state === 'acknowledged' && ' ✓'}
      </span>
    </button>
  );
}

function Gong({ bell, muted }: { bell: MachineDescription['bells'][number]; muted: boolean }): JSX.Element | null {
  const ringing = useWord(panelPath(useDesk(), 'bell', bell.id)) === 'on';
  useLayoutEffect(() => (ringing && !muted ? sound(bell.sound) : undefined), [ringing, muted, bell]);
  return ringing ? (
    <span class="gong" data-bell={bell.id}>
      {bell.name}
    </span>
  ) : null;
}

const BELL =
  'M10 2a1.5 1.5 0 0 1 1.5 1.6c2.4.7 3.5 2.7 3.5 5.4 0 3 1 4.3 2.3 5.5H2.7C4 13.3 5 12 5 9c0-2.7 1.1-4.7 3.5-5.4A1.5 1.5 0 0 1 10 2zM8 16h4a2 2 0 0 1-4 0z';

export function Annunciators(): JSX.Element {
  const desk = useDesk();
  const [sounding, setSounding] = useKept('bells', 'on');
  const muted = sounding === 'off';
  const alarms = useAll('alarm').filter(([, state]) => state !== 'off');
  const calls = useAll('call').filter(([, state]) => state === 'on');
  const ringing = alarms.filter(([, state]) => state === 'ringing').map(([id]) => id);
  const lit = [
    ...alarms.map(([id, state]) => ({ cause: causeOf(id), state })),
    ...calls.map(([id]) => ({ cause: { kind: 'call', id }, state: 'on' })),
  ].sort((a, b) => Number(b.state === 'ringing') - Number(a.state === 'ringing'));
  const hasOwnBell = desk.machine.bells.some(({ sound }) => sound === 'bell');
  const newest = ringing.at(-1);
  // A machine with no bell of its own still gives one stroke for each new alarm.
  useEffect(() => (newest && !muted && !hasOwnBell ? sound('stroke') : undefined), [newest]);
  const acknowledge = (): void => {
    for (const id of ringing) desk.control(`alarm/${id}`, 'acknowledge');
  };
  return (
    <section class="annunciators" aria-label="Annunciators">
      <div class="windows" aria-live="polite">
        {lit.map(({ cause, state }) => (
          <Window key={`${cause.kind}-${cause.id}`} cause={cause} state={state} />
        ))}
        {STANDING.filter((kind) => lit.every(({ cause }) => cause.kind !== kind)).map((kind) => (
          <span key={kind} class="window dark" aria-hidden="true">
            <b>{CAUSES[kind]}</b>
          </span>
        ))}
      </div>
      {desk.machine.bells.map((bell) => (
        <Gong key={bell.id} bell={bell} muted={muted} />
      ))}
      <button type="button" class="acknowledge" disabled={ringing.length === 0} onClick={acknowledge}>
        Acknowledge
      </button>
      <button
        type="button"
        aria-label="Mute the bells"
        aria-pressed={muted}
        onClick={() => setSounding(muted ? 'on' : 'off')}
      >
        <svg viewBox="0 0 20 20" width="18" height="18" aria-hidden="true">
          <path d={BELL} fill="currentColor" />
          {muted && <path d="M2 2l16 16" stroke="currentColor" stroke-width="2" />}
        </svg>
        {muted ? 'Muted' : 'Bells on'}
      </button>
    </section>
  );
}
