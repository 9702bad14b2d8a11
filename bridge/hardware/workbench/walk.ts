/** `wiring --test`: lights each lamp in turn, and names each input as it moves. It never moves or unlocks a switch. */
import { type Clock, pause } from '../clock.ts';
import { Contacts } from '../contacts.ts';
import type { Driver } from '../device.ts';
import { type Attendant, connectBoards } from '../drivers.ts';
import { Outputs } from '../outputs.ts';
import { titleOf } from '../wiring/checks.ts';
import { type Board, type Input, isRead } from '../wiring/model.ts';
import { terminalTitle } from './sheet.ts';

const LIT_MS = 600;
/** A bell is struck, and not left to ring. */
const STRUCK_MS = 150;

/** The person at the bench. */
export interface Bench {
  readonly clock: Clock;
  /** Aborted when they have had enough. */
  readonly stop: AbortSignal;
  say(line: string): void;
  /** Gives the function that ends the listening. */
  onEnter(listener: () => void): () => void;
}

export const stopped = (stop: AbortSignal): Promise<unknown> =>
  new Promise((resolve) => (stop.aborted ? resolve(undefined) : stop.addEventListener('abort', resolve)));

function describe(input: Input, word: string): string {
  const closed = input.terminals.filter(({ role }) => input.closed[role] === word);
  const lines = (closed.length > 0 ? closed : input.terminals).map(({ line }) => line).join(', ');
  return `${titleOf(input)}: ${word} (${lines})`;
}

async function walk({ wires }: Board, outputs: Outputs, { clock, stop, say }: Bench): Promise<void> {
  const lit = wires.filter(({ type, kind }) => (type === 'light' && kind !== 'lock') || type === 'head');
  for (const wire of lit) {
    for (const terminal of wire.terminals) {
      if (stop.aborted) return;
      if (!outputs.reaches(terminal)) continue;
      say(`lighting ${terminalTitle(wire, terminal)} (${terminal.line})`);
      for (const each of wire.terminals) outputs.activate(each, each === terminal);
      await pause(clock, wire.kind === 'bell' ? STRUCK_MS : LIT_MS, stop);
      outputs.makeSafe();
    }
  }
}

export async function testWiring(boards: readonly Board[], bench: Bench): Promise<void> {
  const { clock, stop, say } = bench;
  let driver: Driver | undefined;
  const outputsOf = new Map<Board, Outputs>();
  const waiting = new Set<Board>();
  let walking = false;

  async function walkWaiting(): Promise<void> {
    if (walking) return;
    walking = true;
    for (const board of waiting) {
      const outputs = outputsOf.get(board);
      if (outputs) await walk(board, outputs, bench);
      waiting.delete(board);
    }
    walking = false;
    if (!stop.aborted) say('Move each lever and button to see its name. Enter walks the lamps again; Ctrl-C ends.');
  }

  function attend(board: Board): Attendant {
    const outputs = new Outputs(board.lines, (levels) => driver?.write(board.id, levels));
    const contacts = new Contacts(board.wires, clock, (input, word, sighting) => {
      if (sighting !== 'blind' && (input.kind !== 'button' || word === 'push')) say(describe(input, word));
    });
    const driven = [...board.lines.values()].filter(({ use }) => !isRead(use)).map(({ name }) => name);
    outputsOf.set(board, outputs);
    return {
      online(inputs) {
        for (const line of driven) outputs.gain(line);
        contacts.reset(inputs);
        waiting.add(board);
        void walkWaiting();
      },
      input(line, level) {
        if (!driven.includes(line)) contacts.change(line, level);
        else if (level === undefined) outputs.lose(line);
        else outputs.gain(line);
      },
      offline() {
        for (const line of driven) outputs.lose(line);
        contacts.reset();
      },
    };
  }

  const attendants = new Map(boards.map((board) => [board, attend(board)]));
  driver = await connectBoards(attendants, clock, say);
  bench.onEnter(() => {
    for (const board of boards) waiting.add(board);
    void walkWaiting();
  });
  await stopped(stop);
  for (const outputs of outputsOf.values()) outputs.makeSafe();
  for (const attendant of attendants.values()) attendant.offline();
  await driver.stop();
}
