/** Plays a journal's volumes through an engine, on the plant that they were recorded on. */

import type { Railroad } from '../../engine/engine.ts';
import { Engine } from '../../engine/engine.ts';
import { type EngineInput, feed } from '../../engine/input.ts';
import { buildPanel } from '../../engine/office/build.ts';
import { defaultPanel } from '../../engine/office/default-panel.ts';
import { buildPlant } from '../../engine/plant/build.ts';
import type { Outcome } from '../../engine/topics/message.ts';
import { digestOf, type Head } from './records.ts';
import type { Volume } from './shelf.ts';

export interface Played {
  readonly file: string;
  readonly line: number;
  readonly wallMs: number;
  readonly input: EngineInput;
  readonly outcome: Outcome;
  /** It gave what it gave on the day. */
  readonly exact: boolean;
}

export const headOf = ({ records: [first] }: Volume): Head | undefined =>
  first?.type === 'head' ? first.head : undefined;

function railroadOf(head: Head): Railroad | undefined {
  const { plant } = buildPlant(head.plant);
  if (!plant) return undefined;
  const panels = head.panels.flatMap((data) => buildPanel(data, plant).panel ?? []);
  return { plant, panels: panels.length > 0 ? panels : [defaultPanel(plant)] };
}

export class Playback {
  engine: Engine | undefined;
  head: Head | undefined;
  /** The latest time on the engine's clock that the journal speaks of. */
  nowMs = 0;
  #wallAheadMs = 0;
  #railroad: Railroad | undefined;

  /** A volume whose head is lost goes on from the one before. `before` sees the engine ahead of each input. */
  *play(volume: Volume, before?: (wallMs: number, engine: Engine) => void): Generator<Played> {
    for (const record of volume.records) {
      if (record.type === 'head') this.#resume(record.head);
      else if (record.type === 'clock') [this.nowMs, this.#wallAheadMs] = [record.nowMs, record.wallMs - record.nowMs];
      else if (record.type === 'input' && this.engine) {
        const { input, line, digest } = record;
        const wallMs = input.nowMs + this.#wallAheadMs;
        before?.(wallMs, this.engine);
        const outcome = feed(this.engine, input);
        this.nowMs = input.nowMs;
        yield { file: volume.file, line, wallMs, input, outcome, exact: digestOf(outcome) === digest };
      }
    }
  }

  #resume(head: Head): void {
    const filesOf = (it: Head | undefined): string => JSON.stringify([it?.plant, it?.panels]);
    if (filesOf(head) !== filesOf(this.head)) this.#railroad = railroadOf(head);
    const { nodes, checkpoint, wallMs } = head;
    this.head = head;
    this.nowMs = checkpoint.office.atMs;
    this.#wallAheadMs = wallMs - this.nowMs;
    this.engine = this.#railroad && new Engine(this.#railroad, { nodes, checkpoint });
  }
}
