/** Fetches the railroad's description, opens the line, and puts the machine on the screen. */
import { render } from 'preact';
import type { Description } from '../description.ts';
import { App } from './app.tsx';
import { Line } from './line.ts';
import { fieldsOf, textOf } from './payloads.ts';
import './styles/room.css';
import './styles/bars.css';
import './styles/machine.css';
import './styles/diagram.css';
import './styles/cards.css';
import './styles/screens.css';

const RETRY_MS = 2000;

async function start(): Promise<void> {
  const [described, session] = await Promise.all([fetch('railroad.json'), fetch('session')]);
  if (!described.ok) throw new Error(described.statusText);
  const railroad: Description = await described.json();
  const { role, user } = fieldsOf(session.ok ? await session.json() : undefined);
  // The header is in whole seconds, so a small difference is only its rounding.
  const aheadMs = Date.parse(described.headers.get('date') ?? '') - Date.now();
  const skewMs = Math.abs(aheadMs) > 3000 ? aheadMs : 0;
  const line = new Line(railroad.id);
  line.onRevised = () => location.reload();
  document.title = `${railroad.name} · Leverline`;
  document.body.replaceChildren();
  render(
    <App railroad={railroad} line={line} skewMs={skewMs} watching={role === 'viewer'} user={textOf(user)} />,
    document.body,
  );
  line.open();
}

function keepTrying(): void {
  start().catch(() => {
    document.body.textContent = 'Leverline does not answer. Trying again…';
    setTimeout(keepTrying, RETRY_MS);
  });
}

keepTrying();
