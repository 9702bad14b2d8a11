/** What every part of the simulator shares: the plant, the time, the published states, and the way to the broker. */
import type { Plant } from '../plant/model.ts';
import type { Channel, Message } from '../topics/message.ts';
import { Agenda } from './agenda.ts';
import { type Road, roadOf } from './road/road.ts';

export class World {
  readonly plant: Plant;
  readonly road: Road;
  readonly agenda: Agenda;
  readonly outbox: Message[] = [];
  readonly #states = new Map<string, Map<string, string>>();

  constructor(plant: Plant, nowMs: number) {
    this.plant = plant;
    this.road = roadOf(plant);
    this.agenda = new Agenda(nowMs);
  }

  get nowMs(): number {
    return this.agenda.nowMs;
  }

  send(channel: Channel, kind: string, id: string, word: string): void {
    this.outbox.push({ kind, id, channel, word });
  }

  /** As the engine last published it. */
  state(kind: string, id: string): string | undefined {
    return this.#states.get(kind)?.get(id);
  }

  /** Says whether it is news. */
  note({ kind, id, word }: Message): boolean {
    const ofKind = this.#states.get(kind) ?? new Map<string, string>();
    if (ofKind.get(id) === word) return false;
    this.#states.set(kind, ofKind.set(id, word));
    return true;
  }
}
