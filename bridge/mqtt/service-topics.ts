/** The engine's own topics: those that tell of the service, not of one thing on the railway. */
import { rootOf } from '../../engine/topics/table.ts';

export interface ServiceTopic {
  /** Below `leverline/<plant id>/`. */
  readonly path: string;
  readonly from: 'engine' | 'anyone';
  readonly retained: boolean;
  readonly json: boolean;
  readonly payload: string;
  readonly about: string;
}

export const HEARTBEAT_MS = 1000;
/** With no heartbeat for this long, the engine or the link to it counts as gone. */
export const SILENCE_MS = 4000;

export const SERVICE_TOPICS = [
  {
    path: 'status',
    from: 'engine',
    retained: true,
    json: false,
    payload: '`online` `offline`',
    about: 'Every state is stale unless this is `online`. It comes after a full repaint; `offline` is the will.',
  },
  {
    path: 'heartbeat',
    from: 'engine',
    retained: false,
    json: false,
    payload: '`beat`',
    about: 'Sent every second. It shows that a stored `online` is still true, which a broker that crashed cannot know.',
  },
  {
    path: 'refusal',
    from: 'engine',
    retained: false,
    json: true,
    payload: '`kind`, `id`, `control`, `reason`, and `panel`, `lever` or `button` where a hand gave the control',
    about: 'A control or report that changed nothing, and why.',
  },
  {
    path: 'why/ask',
    from: 'anyone',
    retained: false,
    json: true,
    payload: '`kind`, `id`, `panel` for a lamp or lever, and any `token` to be sent back',
    about: 'Asks why a thing is in its state. It changes nothing, so a viewer may ask.',
  },
  {
    path: 'why/answer',
    from: 'engine',
    retained: false,
    json: true,
    payload: '`kind`, `id`, `token`, `state` (absent when the plant has no such thing), `reason`',
    about: 'The answer, in plain words.',
  },
  {
    path: 'timers',
    from: 'engine',
    retained: true,
    json: true,
    payload: '`sentAt` (ms since 1970), `speed`, and `timers`: a list of `name`, `words`, `kind`, `id`, `leftMs`',
    about: 'The running timers. It is sent when one starts or stops, so count down by yourself, at `speed`.',
  },
  {
    path: 'revision',
    from: 'engine',
    retained: true,
    json: false,
    payload: 'a digest',
    about: 'Changes when the engine runs changed files. A page that sees it change loads again.',
  },
] as const satisfies readonly ServiceTopic[];

export type ServicePath = (typeof SERVICE_TOPICS)[number]['path'];

export const serviceTopic = (plantId: string, path: ServicePath): string => `${rootOf(plantId)}/${path}`;
