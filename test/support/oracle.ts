// Judges an interlocking from outside, by the track graph, the field's reports and what is published.
import type { Link, Piece, Plant, Signal, Switch } from '../../engine/plant/model.ts';
import type { Message } from '../../engine/topics/message.ts';

interface Leg {
  piece: Piece;
  from: string;
  to: string;
}

/** A path that a train was given, and may be running on. */
interface Authority {
  switches: Set<Switch>;
  path: Leg[];
  /** When it was taken from a train that stood right at the signal. */
  takenAwayMs?: number;
}

const across = { east: 'west', west: 'east' } as const;

export class Oracle {
  readonly faults: string[] = [];
  /** How often each rule had something to judge, so that a test can tell that it was not idle. */
  readonly judged = { proceeds: 0, pairs: 0, orders: 0, takenAway: 0 };
  private readonly reported = new Map<string, string>();
  private readonly shown = new Map<string, string>();
  private readonly authorities = new Map<Signal, Authority>();

  constructor(private readonly plant: Plant) {}

  see(event: Message | undefined, changes: readonly Message[], nowMs: number): void {
    if (event?.channel === 'report') this.reported.set(`${event.kind}/${event.id}`, event.word);
    if (event?.kind === 'key') for (const it of this.authorities.values()) it.switches.clear();
    for (const { kind, id, channel, word } of changes) {
      if (channel === 'order') this.judgeOrder(this.plant.switches.get(id) as Switch, nowMs);
      else if (kind === 'signal') this.shown.set(id, word);
    }
    const paths = new Map<Signal, Leg[]>();
    for (const signal of this.plant.signals.values()) {
      if ((this.shown.get(signal.id) ?? 'stop') !== 'stop') paths.set(signal, this.judgeProceed(signal));
      else this.followAuthority(signal, nowMs);
    }
    const controlled = [...paths].filter(([signal]) => signal.kind === 'controlled');
    for (const [at, [signal, path]] of controlled.entries()) {
      for (const [other, otherPath] of controlled.slice(at + 1)) {
        this.judged.pairs++;
        if (path.some((leg) => otherPath.some((it) => this.clash(leg, it))))
          this.faults.push(`${signal.id} and ${other.id} conflict`);
      }
    }
  }

  private clash(one: Leg, other: Leg): boolean {
    if (one.piece.type === 'span' && one.piece.crosses.some((span) => span === other.piece)) return true;
    return one.piece === other.piece && one.piece.type !== 'signal' && (one.from !== other.from || one.to !== other.to);
  }

  private isClear(piece: Piece | undefined): boolean {
    return !piece || !('section' in piece) || this.reported.get(`track/${piece.section.id}`) === 'clear';
  }

  /** Follows the switches as reported, up to the next signal that faces the same way. */
  private judgeProceed(signal: Signal): Leg[] {
    this.judged.proceeds++;
    const path: Leg[] = [];
    for (let link: Link | undefined = signal.piece.links[signal.faces]; link && path.length < 1000; ) {
      const { piece, port: from }: Link = link;
      if (piece.type === 'end' || (piece.type === 'signal' && piece.signal.faces !== from)) break;
      let to: Link['port'] = from === 'reverse' ? from : across[from];
      if (piece.type === 'switch') {
        const lies = this.reported.get(`switch/${piece.switch.id}`);
        if (from === 'reverse') to = across[piece.faces];
        else if (to === piece.faces && lies === 'reverse') to = 'reverse';
        const needs = from === 'reverse' || to === 'reverse' ? 'reverse' : 'normal';
        const sprung = piece.switch.kind === 'spring' && from === 'reverse';
        if (lies !== needs && !sprung) this.faults.push(`${signal.id} leads over ${piece.switch.id}, which is ${lies}`);
      }
      if (!this.isClear(piece) && this.shown.get(signal.id) !== 'restricting')
        this.faults.push(`${signal.id} leads into occupied track`);
      path.push({ piece, from, to });
      link = piece.links[to];
    }
    const switches = new Set(path.flatMap(({ piece }) => (piece.type === 'switch' ? [piece.switch] : [])));
    this.authorities.set(signal, { switches, path });
    return path;
  }

  private followAuthority(signal: Signal, nowMs: number): void {
    const authority = this.authorities.get(signal);
    if (!authority || authority.takenAwayMs !== undefined) return;
    let rear = signal.piece.links[across[signal.faces]];
    while (rear?.piece.type === 'signal') rear = rear.piece.links[across[rear.port as 'east' | 'west']];
    const untouched = authority.path.every(({ piece }) => this.isClear(piece));
    if (untouched && !this.isClear(rear?.piece)) {
      authority.takenAwayMs = nowMs;
      this.judged.takenAway++;
    } else this.authorities.delete(signal);
  }

  private judgeOrder(points: Switch, nowMs: number): void {
    this.judged.orders++;
    if (!this.isClear(points.piece)) this.faults.push(`${points.id} was ordered under a train`);
    for (const [signal, { switches, takenAwayMs = nowMs }] of this.authorities) {
      if (switches.has(points) && nowMs - takenAwayMs < signal.releaseMs)
        this.faults.push(`${points.id} was ordered while ${signal.id} held it`);
    }
  }
}
