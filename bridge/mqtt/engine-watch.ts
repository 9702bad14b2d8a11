/** Judges from `status` and `heartbeat` whether an engine stands behind the retained states. */
import { wordOf } from '../../engine/topics/table.ts';
import type { Link } from './link.ts';
import { SILENCE_MS, serviceTopic } from './service-topics.ts';

export function watchEngine(link: Link, listener: (live: boolean) => void): void {
  const { inProcess } = link.endpoint;
  let live = false;
  let online = false;
  let silence: NodeJS.Timeout | undefined;

  const become = (now: boolean): void => {
    clearTimeout(silence);
    if (now && !inProcess) silence = setTimeout(giveUp, SILENCE_MS).unref();
    if (now === live) return;
    live = now;
    listener(live);
  };

  // It may be this link that has stalled, with old orders waiting in it.
  const giveUp = (): void => {
    link.redial('the engine fell silent');
    become(false);
  };

  link.subscribeRaw(serviceTopic(link.plantId, 'status'), (_topic, payload, stored) => {
    online = wordOf(payload) === 'online';
    // An engine that says so again has started afresh, though its broker sent no will, and has forgotten every report.
    if (!stored) become(false);
    // A broker that crashed sent no wills, and may have kept `online` on its disk.
    if (!online || !stored || inProcess) become(online);
  });
  if (!inProcess) link.subscribeRaw(serviceTopic(link.plantId, 'heartbeat'), () => become(online));
  link.onLose(() => {
    online = false;
    become(false);
  });
}
