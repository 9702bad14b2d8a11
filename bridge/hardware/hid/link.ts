/** One USB HID device from opening until it is lost: its reports become levels, and levels become its reports. */
import type { HIDAsync } from 'node-hid';
import { messageOf } from '../../config/errors.ts';
import type { Cancel } from '../clock.ts';
import type { Host, Levels } from '../device.ts';
import { type Board, isRead } from '../wiring/model.ts';
import { type HidOptions, type Model, modelOf } from './models.ts';
import { CALM_MS, levelIn, Noise, type Place, placeOf } from './report.ts';
import type { Plugged } from './usb.ts';

const FIRST_REPORT_MS = 250;
/** A device that says the same thing this often running does so all the time, so its silence is a fault. */
const REPEATS_OF_A_TALKER = 20;
const MOST_SILENT_CHECKS = 3;

export class HidLink {
  readonly device: Plugged;
  isOpen = true;
  isTalker: boolean;
  readonly #board: Board<HidOptions>;
  readonly #host: Host;
  readonly #handle: HIDAsync;
  readonly #model: Model;
  readonly #inputs: { name: string; place: Place; isOnlyWatched: boolean }[];
  readonly #levels = new Map<string, number>();
  readonly #outputs = new Map<string, number>();
  readonly #unpainted = new Set<string>();
  readonly #noise = new Noise();
  #painting: Promise<void> | undefined;
  #cancelWait: Cancel | undefined;
  #stage: 'opening' | 'calming' | 'online' = 'opening';
  #last: Buffer | undefined;
  #repeats = 0;
  #silentChecks = 0;

  constructor(board: Board<HidOptions>, host: Host, device: Plugged, handle: HIDAsync, isTalker: boolean) {
    this.#board = board;
    this.#host = host;
    this.device = device;
    this.#handle = handle;
    this.#model = modelOf(board.options);
    this.isTalker = isTalker || this.#model.question !== undefined;
    const wired = new Set(board.wires.flatMap((wire) => wire.terminals.map(({ line }) => line)));
    this.#inputs = [...board.lines.values()]
      .filter(({ use }) => isRead(use))
      .map(({ name }) => ({ name, place: placeOf(name), isOnlyWatched: !wired.has(name) && /\d$/.test(name) }));
  }

  async start(): Promise<void> {
    this.#handle.on('error', () => this.lose(`${this.device.name} was unplugged; plug it in again`));
    // Listening is also how an unplug is heard at once, but a lamp driver has nothing to read.
    if (this.#model.inputs.length > 0) this.#handle.on('data', (report: Buffer) => this.#hear(report));
    this.#goSafe();
    await this.#painting;
    if (!this.isOpen) return;
    this.#stage = 'calming';
    this.#ask();
    const isLearning = this.#inputs.some(({ isOnlyWatched }) => isOnlyWatched);
    if (!isLearning && (this.#last || this.#inputs.length === 0)) this.#arrive();
    else this.#cancelWait = this.#host.clock.after(isLearning ? CALM_MS : FIRST_REPORT_MS, () => this.#endWait());
  }

  write(levels: Levels): void {
    for (const [line, level] of levels) {
      this.#outputs.set(line, level);
      this.#unpainted.add(line);
    }
    if (this.#unpainted.size > 0) this.#painting ??= this.#paint();
  }

  /** Called each second. */
  checkAlive(): void {
    this.#silentChecks += 1;
    if (this.isTalker && this.#silentChecks > MOST_SILENT_CHECKS) {
      this.lose(`${this.device.name} has stopped reporting; unplug it and plug it in again`);
    } else if (this.#model.question) this.#ask();
    // A lamp driver that lost power for a moment has gone dark, and says nothing of it.
    else this.write(this.#outputs);
  }

  lose(reason: string): void {
    if (!this.isOpen) return;
    void this.#close();
    this.#host.offline(this.#board.id, reason);
  }

  async stop(): Promise<void> {
    if (!this.isOpen) return;
    this.#cancelWait?.();
    this.#goSafe();
    await this.#painting;
    await this.#close();
  }

  #close(): Promise<void> {
    this.isOpen = false;
    this.#cancelWait?.();
    return this.#handle.close().catch(() => undefined);
  }

  #goSafe(): void {
    const lines = [...this.#board.lines.values()];
    this.write(new Map(lines.flatMap(({ name, safe }) => (safe === undefined ? [] : [[name, safe]]))));
  }

  #ask(): void {
    if (this.#model.question) void this.#send([...this.#model.question]);
  }

  async #send(report: number[]): Promise<void> {
    try {
      if (this.isOpen) await this.#handle.write(report);
    } catch (error) {
      this.lose(`${this.device.name} takes no output (${messageOf(error)}); check its cable`);
    }
  }

  /** Changes that come while a report is on its way go together in the next, so a slow device builds no queue. */
  async #paint(): Promise<void> {
    await Promise.resolve();
    while (this.#unpainted.size > 0) {
      const reports = this.#model.paint(this.#outputs, [...this.#unpainted]);
      this.#unpainted.clear();
      for (const report of reports) await this.#send(report);
    }
    this.#painting = undefined;
  }

  #hear(report: Buffer): void {
    if (!this.isOpen || !this.#model.isKeyReport(report)) return;
    this.#silentChecks = 0;
    this.#repeats = this.#last?.equals(report) ? this.#repeats + 1 : 0;
    this.isTalker ||= this.#repeats >= REPEATS_OF_A_TALKER;
    if (this.#repeats > 0) return;
    if (!this.#last) this.#tellOfShortReport(report);
    this.#last = report;
    this.#noise.watch(report, this.#host.clock.nowMs(), this.#stage !== 'online');
    for (const { name, place, isOnlyWatched } of this.#inputs) {
      const level = levelIn(report, place);
      if (level === undefined || level === this.#levels.get(name)) continue;
      if (isOnlyWatched && this.#noise.has(place.byte)) continue;
      this.#levels.set(name, level);
      if (this.#stage === 'online') this.#host.input(this.#board.id, name, level);
    }
    const isLearning = this.#cancelWait && this.#inputs.some(({ isOnlyWatched }) => isOnlyWatched);
    if (this.#stage === 'calming' && !isLearning) this.#arrive();
  }

  #tellOfShortReport(report: Buffer): void {
    const beyond = this.#inputs.find(({ place, isOnlyWatched }) => !isOnlyWatched && place.byte >= report.length);
    if (!beyond) return;
    this.#host.notice(
      this.#board.id,
      `its reports have ${report.length} bytes, so ${beyond.name} is not in them; learn it again`,
    );
  }

  #endWait(): void {
    this.#cancelWait = undefined;
    if (!this.#last && this.isTalker) return;
    if (!this.#last) this.#presumeButtonsUp();
    this.#arrive();
  }

  /** Many devices speak only of changes. Their levers stay unknown until then, but the first push must count. */
  #presumeButtonsUp(): void {
    for (const wire of this.#board.wires) {
      if (wire.kind !== 'button') continue;
      for (const { line, activeLow } of wire.terminals) this.#levels.set(line, Number(activeLow));
    }
    if (this.#levels.size === this.#inputs.length) return;
    this.#host.notice(
      this.#board.id,
      'it has not said where its levers stand; move one, or push a button, and it will',
    );
  }

  #arrive(): void {
    this.#cancelWait?.();
    this.#stage = 'online';
    this.#host.online(this.#board.id, new Map(this.#levels), this.device.socket);
  }
}
