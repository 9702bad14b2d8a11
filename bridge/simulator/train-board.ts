/** Publishes where each simulated train is, and gives the office its number. */
import { FPS_AN_MPH } from '../../engine/simulation/traffic/model.ts';
import { doingOf, sectionsUnder } from '../../engine/simulation/trains/doing.ts';
import type { Train } from '../../engine/simulation/trains/train.ts';
import { topicOf } from '../../engine/topics/table.ts';
import type { Link } from '../mqtt/link.ts';

export class TrainBoard {
  readonly #link: Link;
  readonly #shown = new Map<string, string>();
  readonly #named = new WeakSet<Train>();
  readonly #moved = new Set<Train>();

  constructor(link: Link) {
    this.#link = link;
    // A run that was killed leaves its trains on an outside broker.
    link.subscribe({ kind: 'train', channel: 'state' }, ({ id, word }) => {
      if (word !== 'gone' && !this.#shown.has(id)) this.#erase(id);
    });
    link.onConnect(() => {
      for (const [id, word] of this.#shown) link.publish({ kind: 'train', id, channel: 'state', word });
    });
  }

  moved(train: Train): void {
    this.#moved.add(train);
  }

  /** Before the reports, so that a train which is put on behind another is not taken for that one backing up. */
  announce(): void {
    for (const train of this.#moved) {
      const head = train.under.at(-1)?.passage.piece;
      if (this.#named.has(train) || !head || !('section' in head) || !head.section.detected) continue;
      this.#named.add(train);
      this.#link.publish({ kind: 'token', id: head.section.id, channel: 'set', word: train.id });
    }
  }

  show(): void {
    for (const train of this.#moved) {
      if (train.phase === 'gone') this.#erase(train.id);
      else this.#post(train);
    }
    this.#moved.clear();
  }

  clear(): void {
    for (const id of [...this.#shown.keys()]) this.#erase(id);
  }

  #post(train: Train): void {
    const { id, under, halt, standing } = train;
    const word = JSON.stringify({
      class: train.service.class.id,
      sections: sectionsUnder(train),
      heading: under.at(-1)?.passage.heading,
      mph: Math.round(train.speedFps / FPS_AN_MPH),
      doing: doingOf(train),
      signal: standing && halt?.why === 'signal' ? halt.signal.id : undefined,
    });
    if (this.#shown.get(id) !== word) this.#link.publish({ kind: 'train', id, channel: 'state', word });
    this.#shown.set(id, word);
  }

  #erase(id: string): void {
    const address = { kind: 'train', id, channel: 'state' } as const;
    this.#shown.delete(id);
    this.#link.publish({ ...address, word: 'gone' });
    this.#link.publishRaw(topicOf(this.#link.plantId, address), '', { retain: true });
  }
}
