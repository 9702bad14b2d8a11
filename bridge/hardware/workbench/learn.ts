/** `wiring --learn`: asks for each lever, button or detector to be moved, and finds its pins by what changes. */
import type { Railroad } from '../../../engine/engine.ts';
import { pause } from '../clock.ts';
import { type Attendant, connectBoards } from '../drivers.ts';
import { unwiredOn } from '../wiring/checks.ts';
import type { Board, Line } from '../wiring/model.ts';
import type { Bench } from './walk.ts';

const POLL_MS = 10;
/** Lines that stir in this time, with all hands off, are noise. */
const HANDS_OFF_MS = 1000;
const LEVER_STILL_MS = 500;

export interface Lesson {
  readonly kind: 'lever' | 'button' | 'track';
  readonly id: string;
  /** Only where the railroad has several. */
  readonly panel?: string;
  /** What to ask for, and the role that it shows. The last is its rest. */
  readonly steps: readonly { readonly role: string; readonly ask: string }[];
}

export type Learnt = Record<string, string>;
type Levels = Map<string, number>;

export function lessonsFor({ plant, panels }: Railroad, boards: readonly Board[], what: 'panel' | 'track'): Lesson[] {
  const momentary = (ask: string, back: string): Lesson['steps'] => [
    { role: 'pin', ask },
    { role: 'rest', ask: back },
  ];
  if (what === 'track') {
    const inputs = [...boards.flatMap(({ wires }) => wires), ...plant.nodes.flatMap((node) => node.inputs)];
    return [...plant.sections.values()]
      .filter(({ id, detected }) => detected && !inputs.some((input) => input.kind === 'track' && input.id === id))
      .map(({ id }) => ({ kind: 'track', id, steps: momentary(`Put a car on section ${id}`, 'Take it off') }));
  }
  return panels.flatMap((machine): Lesson[] => {
    const { lever: levers, button: buttons } = unwiredOn(machine, boards);
    const [panel, of] = panels.length > 1 ? [machine.id, ` of ${machine.name}`] : [undefined, ''];
    return [
      ...[...machine.levers.values()]
        .filter(({ id }) => levers.includes(id))
        .map(({ id, positions, rest }): Lesson => {
          const roles = [...positions.filter((position) => position !== rest), rest];
          return {
            kind: 'lever',
            id,
            panel,
            steps: roles.map((role) => ({ role, ask: `Move lever ${id}${of} to ${role}` })),
          };
        }),
      ...buttons.map(
        (id): Lesson => ({ kind: 'button', id, panel, steps: momentary(`Push button ${id}${of}`, 'Let it go') }),
      ),
    ];
  });
}

/** The pins of a thing, from the levels of one board's free lines at each of its steps. */
function pinsFrom({ kind, steps }: Lesson, seen: readonly Levels[], closedIsLow: boolean): Learnt | undefined {
  const moved = [...(seen[0]?.keys() ?? [])].filter((line) => new Set(seen.map((levels) => levels.get(line))).size > 1);
  for (const activeLow of [closedIsLow, !closedIsLow]) {
    const pins = moved.flatMap((line) => {
      const closedAt = steps.filter((_, step) => seen[step]?.get(line) === Number(!activeLow));
      return closedAt.length === 1 ? closedAt.map(({ role }) => [role, line]) : [];
    });
    const roles = new Set(pins.map(([role]) => role));
    const fits = kind === 'lever' ? roles.size >= steps.length - 1 : roles.size === 1 && roles.has('pin');
    if (!fits || roles.size !== moved.length) continue;
    return { ...Object.fromEntries(pins), ...(activeLow !== closedIsLow && { active: activeLow ? 'low' : 'high' }) };
  }
  return undefined;
}

/** A pull-up on a free pin could feed a switch machine that the file does not yet know of, so such boards are left. */
function listeningTo(board: Board): Board {
  const free = board.wires.some(({ type }) => type === 'motor') ? [] : board.device.lines(board.options, 'input');
  const spare = free.map((name): [string, Line] => [name, { name, use: 'input', pullUp: true }]);
  return { ...board, lines: new Map([...spare, ...board.lines]) };
}

/** The free lines of every board, as they stand. */
class FreeLines {
  readonly levels = new Map<Board, Levels>();
  readonly #ignored = new Map<Board, Set<string>>();
  /** Called at each change, so that a short push is seen. */
  onChange: (board: Board, line: string) => void = () => undefined;
  interrupted = false;

  attend(board: Board): Attendant {
    const ignored = new Set(board.lines.keys());
    this.#ignored.set(board, ignored);
    return {
      online: (inputs) => this.levels.set(board, new Map([...inputs].filter(([line]) => !ignored.has(line)))),
      input: (line, level) => {
        if (ignored.has(line)) return;
        if (level === undefined) this.interrupted = true;
        else this.levels.get(board)?.set(line, level);
        this.onChange(board, line);
      },
      offline: () => {
        this.interrupted = this.levels.delete(board) || this.interrupted;
      },
    };
  }

  ignore(board: Board, line: string): void {
    this.#ignored.get(board)?.add(line);
    this.levels.get(board)?.delete(line);
  }

  snapshot(): Map<Board, Levels> {
    return new Map([...this.levels].map(([board, levels]) => [board, new Map(levels)]));
  }
}

type Snapshot = Map<Board, Levels>;

const differ = (one: Snapshot, other: Snapshot): boolean =>
  [...one].some(([board, levels]) => [...levels].some(([line, level]) => other.get(board)?.get(line) !== level));

/** Nothing where the person skipped it or stopped. */
async function watchLesson(lesson: Lesson, lines: FreeLines, bench: Bench): Promise<Snapshot[] | undefined> {
  const { clock, stop, say } = bench;
  let skipped = false;
  const endListening = bench.onEnter(() => {
    skipped = true;
  });
  const seen = [lines.snapshot()];
  let stirredAtMs = clock.nowMs();
  let firstStir: Snapshot | undefined;
  lines.onChange = () => {
    stirredAtMs = clock.nowMs();
    firstStir ??= lines.snapshot();
  };
  for (const { role, ask } of lesson.steps) {
    say(`${ask}.`);
    const before = seen.at(-1) ?? new Map();
    const arrived = (): Snapshot | undefined => {
      if (role === 'pin') return firstStir;
      return clock.nowMs() - stirredAtMs >= LEVER_STILL_MS && differ(lines.snapshot(), before)
        ? lines.snapshot()
        : undefined;
    };
    while (!arrived() && !skipped && !stop.aborted) await pause(clock, POLL_MS, stop);
    seen.push(arrived() ?? before);
    if (skipped || stop.aborted) break;
  }
  endListening();
  return skipped || stop.aborted ? undefined : seen.slice(1);
}

/** Each wire is recorded as soon as it is known, so that stopping loses nothing. Gives how many were. */
export async function learnWiring(
  boards: readonly Board[],
  lessons: readonly Lesson[],
  bench: Bench,
  record: (board: Board, wire: Learnt) => void,
): Promise<number> {
  const { clock, stop, say } = bench;
  const lines = new FreeLines();
  const driver = await connectBoards(
    new Map(boards.map((board) => [listeningTo(board), lines.attend(board)])),
    clock,
    say,
  );
  let recorded = 0;
  try {
    say('Put every lever at rest, and then keep your hands off for a moment. Enter skips a question; Ctrl-C ends.');
    while (lines.levels.size < boards.length && !stop.aborted) await pause(clock, POLL_MS, stop);
    lines.onChange = (board, line) => lines.ignore(board, line);
    await pause(clock, HANDS_OFF_MS, stop);
    const waiting = [...lessons];
    for (let lesson = waiting.shift(); lesson && !stop.aborted; lesson = waiting.shift()) {
      lines.interrupted = false;
      const seen = await watchLesson(lesson, lines, bench);
      if (!seen) continue;
      const { kind, id, panel } = lesson;
      const stirred = boards.filter((board) =>
        seen.some((each) => differ(new Map([[board, each.get(board) ?? new Map()]]), seen[0] ?? each)),
      );
      const [board] = stirred;
      const levels = seen.map((each) => (board && each.get(board)) ?? new Map());
      const pins =
        board && stirred.length === 1 && !lines.interrupted && pinsFrom(lesson, levels, board.device.closedIsLow);
      if (!pins) {
        say(`That did not look like one ${kind}: other pins moved too, or a board was lost. Once more.`);
        waiting.unshift(lesson);
        continue;
      }
      record(board, { [kind]: id, ...pins, ...(panel && { panel }) });
      recorded++;
      for (const line of Object.values(pins)) lines.ignore(board, line);
      const found = Object.entries(pins).map(([key, value]) => `${key} ${value}`);
      say(`  ${kind} ${id}: ${found.join(', ')}, on board ${board.id}`);
    }
  } finally {
    await driver.stop();
  }
  return recorded;
}
