/** One unbroken connection to an Arduino: from setting up its pins until it is unplugged, reset or silent. */
import { type Cancel, every } from '../clock.ts';
import type { Host, Levels } from '../device.ts';
import { type Board, isRead } from '../wiring/model.ts';
import { ARDUINOS, pinNumber } from './arduinos.ts';
import type { Dialect, Listener } from './dialect.ts';
import { type FirmataLine, UPLOAD } from './line.ts';
import type { FirmataOptions } from './options.ts';
import { SKETCH_MAJOR } from './protocol.ts';
import { SketchDialect } from './sketch.ts';
import { stockDialect, whyNotStock } from './stock.ts';

const BEAT_MS = 250;
/** Beats are counted, not timed, so that a pause of this computer's is not blamed on the board. */
const MOST_BEATS_MISSED = 6;
const MOST_BEATS_TO_SET_UP = 20;

/** Why this board must not be given this wiring. */
export function misfit(wired: Board<FirmataOptions>, line: FirmataLine): string | undefined {
  const { type, name } = wired.options;
  const { io, firmware, sketch } = line;
  if (name && line.name && name.toLowerCase() !== line.name.toLowerCase()) {
    return `it calls itself ${line.name}, not ${name}; check which board is on which port`;
  }
  const { a0, title } = ARDUINOS[type];
  const lacked = [...wired.lines.values()].find(({ name: pin, use }) => {
    if (use === 'analog') return io.analogPins[Number(pin.slice(1))] === undefined;
    return !pin.includes('.') && !io.pins[pinNumber(type, pin)]?.supportedModes.length;
  });
  if (a0 !== undefined && !io.analogPins.includes(a0)) return `it is not ${title}; correct type: in the wiring file`;
  if (lacked) return `it has no pin ${lacked.name}; correct that, or type:, in the wiring file`;
  if (sketch === undefined) return whyNotStock(wired, line);
  return sketch === SKETCH_MAJOR ? undefined : `${firmware} is for another version of Leverline; ${UPLOAD}`;
}

export class Session {
  /** Gives the reason, in words that follow the port's name. */
  readonly ended: Promise<string>;
  readonly #dialect: Dialect;
  readonly #levels = new Map<string, number | undefined>();
  readonly #unheard: Set<string>;
  readonly #stopBeating: Cancel;
  #end: (reason: string) => void = () => undefined;
  #state: 'starting' | 'online' | 'ended' = 'starting';
  #beats = 0;
  readonly #wired: Board<FirmataOptions>;
  readonly #host: Host;
  readonly #where: string;

  constructor(wired: Board<FirmataOptions>, line: FirmataLine, host: Host, where: string) {
    this.#wired = wired;
    this.#host = host;
    this.#where = where;
    this.ended = new Promise((resolve) => {
      this.#end = resolve;
    });
    const listener: Listener = {
      level: (name, level) => this.#hear(name, level),
      alive: () => this.#alive(),
      notice: (text) => host.notice(wired.id, text),
      fail: (reason) => this.end(reason),
    };
    const lines = [...wired.lines.values()];
    this.#unheard = new Set(lines.filter(({ use }) => isRead(use)).map(({ name }) => name));
    this.#dialect = line.sketch ? new SketchDialect(wired, line, listener) : stockDialect(wired, line, listener);
    line.io.on('close', () => this.end('it was unplugged; it will be taken up again when it is back'));
    // A board gives its name unasked only as it boots.
    line.io.on('queryfirmware', () => this.end('it was reset; setting it up again'));
    this.#stopBeating = every(host.clock, BEAT_MS, () => this.#beat());
    this.#dialect.begin();
    this.#dialect.beat();
    this.#askForReadings = () => {
      for (const { name } of lines.filter(({ use }) => use === 'analog')) {
        line.board.analogRead(Number(name.slice(1)), (reading) => this.#hear(name, reading));
      }
    };
  }

  /** Only once the board is set up, which would cancel the request. */
  #askForReadings: (() => void) | undefined;

  write(outputs: Levels): void {
    if (this.#state === 'online') this.#dialect.write(outputs);
  }

  end(reason: string): void {
    if (this.#state === 'ended') return;
    this.#state = 'ended';
    this.#stopBeating();
    this.#end(reason);
  }

  #beat(): void {
    const most = this.#state === 'online' ? MOST_BEATS_MISSED : MOST_BEATS_TO_SET_UP;
    if (++this.#beats > most) this.end('it has stopped answering; check its cable and its power');
    else this.#dialect.beat();
  }

  #alive(): void {
    this.#askForReadings?.();
    this.#askForReadings = undefined;
    if (this.#state === 'starting' && this.#unheard.size === 0) this.#goOnline();
    if (this.#state === 'online') this.#beats = 0;
  }

  #goOnline(): void {
    this.#state = 'online';
    const heard = [...this.#levels];
    const inputs = heard.flatMap(([name, level]): [string, number][] => (level === undefined ? [] : [[name, level]]));
    this.#host.online(this.#wired.id, new Map(inputs), this.#where);
    for (const [name, level] of heard) if (level === undefined) this.#host.input(this.#wired.id, name, level);
  }

  #hear(name: string, level: number | undefined): void {
    this.#unheard.delete(name);
    if (this.#levels.has(name) && this.#levels.get(name) === level) return;
    this.#levels.set(name, level);
    if (this.#state === 'online') this.#host.input(this.#wired.id, name, level);
  }
}
