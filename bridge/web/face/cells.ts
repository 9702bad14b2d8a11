/** Draws each fitting with its plate and lettering, about its own mounting hole at 0, 0. */
import type { Button, Lamp, Lever } from '../../../engine/office/model.ts';
import type { Point } from '../diagram/geometry.ts';
import { shorten, widthOf } from '../diagram/lettering.ts';
import { COLUMN_PITCH, type Fittings, type Legend, type MountedButton, type MountedLamp } from './model.ts';

export interface Cell extends Partial<Fittings> {
  /** Cells of one sort may share a tier across the machine. */
  readonly sort: 'lamp' | 'lever' | 'toggle' | 'button';
  /** Its tier's place from the top. */
  readonly order: number;
  readonly up: number;
  readonly down: number;
}

const ROLE_WORDS: Partial<Record<Lever['role'], string>> = { 'control-point': '', desk: 'lever', other: '' };
const POSITION_LETTERS: Record<string, string> = { normal: 'N', reverse: 'R', left: 'L', right: 'R', centre: '' };

const SHIELD = 'M-13 19L-41-27V-58Q-41-64-35-66Q0-77 35-66Q41-64 41-58V-27L13 19Q0 29-13 19Z';
const UPRIGHT = 'M-36-58H36Q42-58 42-52V28Q42 34 36 34H-36Q-42 34-42 28V-52Q-42-58-36-58Z';
const SWING = 32;
const LAMP_RADIUS = 9;
const LAMP_SPACING = 28;
const SMALLEST = 8;
const ROLE_WIDTH = 36;
const WIDEST = COLUMN_PITCH - 8;

/** Lettering made smaller, and then shorter, until it fits. */
function legend(text: string, at: Point, size: number, width: number, onPlate = false): Legend[] {
  let fitted = shorten(text.toUpperCase());
  for (let most = 27; most > 1 && widthOf(fitted, SMALLEST) > width; most--) fitted = shorten(fitted, most);
  if (fitted === '') return [];
  return [{ ...at, text: fitted, size: Math.min(size, Math.floor((width / widthOf(fitted, 1)) * 2) / 2), onPlate }];
}

/** A name on one line, or broken at the space that leaves two lines most alike. */
function caption(name: string, y: number): Legend[] {
  const words = shorten(name.toUpperCase(), 60).split(' ');
  if (words.length < 2 || widthOf(words.join(' '), 10) <= WIDEST) return legend(name, { x: 0, y }, 11, WIDEST);
  const longer = (lines: string[]): number => Math.max(...lines.map((line) => widthOf(line, 1)));
  const splits = words.slice(1).map((_, cut) => [words.slice(0, cut + 1).join(' '), words.slice(cut + 1).join(' ')]);
  const [best = []] = splits.sort((a, b) => longer(a) - longer(b));
  return best.flatMap((line, index) => legend(line, { x: 0, y: y + index * 12 }, 10, WIDEST));
}

export const mountLamp = (
  { id, name, subjects, role, colour }: Lamp,
  at: Point,
  radius = LAMP_RADIUS,
): MountedLamp => ({
  ...{ id, name, subjects, role, colour },
  ...at,
  radius,
});

const mountButton = ({ id, name, subjects, role }: Button, at: Point): MountedButton => ({
  ...{ id, name, subjects, role },
  ...at,
});

export function lampCell(lamp: Lamp): Cell {
  const legends = caption(lamp.name, 21);
  return {
    sort: 'lamp',
    order: 0,
    up: 14,
    down: 18 + legends.length * 12,
    lamps: [mountLamp(lamp, { x: 0, y: 0 })],
    legends,
  };
}

export function buttonCell(button: Button): Cell {
  const isCode = button.role === 'code';
  const legends = isCode ? legend('code', { x: 32, y: 0 }, 11, 28) : caption(button.name, 26);
  const buttons = [mountButton(button, { x: 0, y: 0 })];
  return {
    sort: 'button',
    order: isCode ? 9 : 8,
    up: 16,
    down: isCode ? 20 : 22 + legends.length * 12,
    buttons,
    legends,
  };
}

/** What a lamp or button is called on its lever's plate, where the lever's number goes without saying. */
function ownWord(
  lever: { readonly id: string },
  { id, name, role }: Pick<Lamp | Button, 'id' | 'name' | 'role'>,
): string {
  if (name !== id) return name;
  const word = id.startsWith(`${lever.id}-`) ? id.slice(lever.id.length + 1) : role === 'other' ? id : role;
  return word === 'hands-off' ? 'hands off' : word;
}

/** A lever's lamps and buttons, in rows upward from `bottom`: those over a position first, then the rest with their words. */
function crown(
  lever: Lever,
  lamps: readonly Lamp[],
  buttons: readonly Button[],
  bottom: number,
): Partial<Fittings> & { top: number } {
  const mounted: MountedLamp[] = [];
  const legends: Legend[] = [];
  const loose: Lamp[] = [];
  let top = bottom;
  for (const lamp of lamps) {
    const stop = lever.positions.indexOf(lamp.over ?? '');
    const x = ((2 * stop) / (lever.positions.length - 1) - 1) * LAMP_SPACING;
    if (stop < 0 || isUpright(lever) || mounted.some((other) => other.x === x)) loose.push(lamp);
    else mounted.push(mountLamp(lamp, { x, y: bottom - (x === 0 ? 16 : 11) }));
  }
  // A transit lamp between two position lamps needs no word.
  const [only] = loose;
  if (only && mounted.length === 2 && mounted.every(({ x }) => x !== 0)) {
    mounted.push(mountLamp(only, { x: 0, y: bottom - 16 }));
    loose.shift();
  }
  if (mounted.length > 0) top -= 30;
  const pushes: MountedButton[] = [];
  const rest = [...loose, ...buttons];
  const [lone] = loose;
  if (lone && rest.length === 1) {
    const [word] = legend(ownWord(lever, lone), { x: 13, y: top - 14 }, 10.5, 58);
    const x = -(widthOf(word?.text ?? '', word?.size ?? 0) + 4) / 2;
    return { lamps: [...mounted, mountLamp(lone, { x, y: top - 14 })], legends: word ? [word] : [], top: top - 27 };
  }
  for (let first = 0; first < rest.length; first += 2) {
    const row = rest.slice(first, first + 2);
    const rise = row.some((fitting) => 'push' in fitting) ? 31 : 27;
    for (const [index, fitting] of row.entries()) {
      const at = { x: row.length === 1 ? 0 : (index - 0.5) * 47, y: top - rise };
      if ('push' in fitting) pushes.push(mountButton(fitting, at));
      else mounted.push(mountLamp(fitting, at));
      legends.push(...legend(ownWord(lever, fitting), { x: at.x, y: top - 9 }, 9.5, row.length === 1 ? WIDEST : 46));
    }
    top -= 2 * rise - 14;
  }
  return { lamps: mounted, buttons: pushes, legends, top };
}

const isUpright = ({ positions }: Lever): boolean => positions.includes('up');

const isToggle = ({ role, positions }: Lever): boolean =>
  role === 'direction' || role === 'call' || role === 'cut-out' || (role === 'other' && positions.includes('on'));

const letterFor = (position: string): string => POSITION_LETTERS[position] ?? position;

/** From -1 at the first position to 1 at the last. */
const shareOf = ({ positions }: Lever, stop: number): number => (2 * stop) / (positions.length - 1) - 1;

function toggleParts(lever: Lever): Partial<Fittings> & { down: number } {
  const { id, name, subjects, role, rest, coded, positions } = lever;
  const sideways = positions.includes('left');
  const stops = positions.map((position, stop) => ({
    position,
    angle: shareOf(lever, stop) * 90 + (sideways ? 0 : 90),
  }));

  // The commonest toggle has its words at its side, which saves a long machine a row.
  const aside = role === 'call' && name === id;
  const words = aside
    ? ['maint.', 'call'].flatMap((word, line) => legend(word, { x: -30, y: line * 11 - 5.5 }, 9.5, 32))
    : caption(name === id && role !== 'other' ? role : name, 27);
  const sides = positions.flatMap((position, stop) => {
    const share = shareOf(lever, stop);
    return legend(
      letterFor(position),
      sideways ? { x: share * 32, y: 0 } : { x: 27, y: share * 10 },
      sideways ? 12 : 9,
      24,
    );
  });
  const box = { x: -44, y: -22, width: 88, height: 44 };
  return {
    levers: [{ id, name, subjects, role, rest, coded, x: 0, y: 0, style: 'toggle', stops, box }],
    legends: [...words, ...sides],
    down: aside ? 18 : 23 + words.length * 12,
  };
}

/** A switch lever that does not carry its switch's number says which switch it works, where that fits. */
function roleWord({ role, name, subjects }: Lever): string {
  const ids = role === 'switch' ? subjects.filter(({ kind }) => kind === 'switch').map(({ id }) => id) : [];
  const isEvident = ids.some((id) => id === name || id.replace(/[A-Z]$/i, '') === name);
  const words = isEvident ? [] : ids.slice(0, 1).flatMap((id) => [`sw ${id}`, id]);
  return words.find((word) => widthOf(word.toUpperCase(), SMALLEST) <= ROLE_WIDTH) ?? ROLE_WORDS[role] ?? role;
}

function handleParts(lever: Lever): Partial<Fittings> & { down: number } {
  const { id, name, subjects, role, rest, coded, positions } = lever;
  const upright = isUpright(lever);
  const x = upright ? -23 : 0;
  const stops = positions.map((position, stop) => ({
    position,
    angle: (upright ? 90 : 0) + shareOf(lever, stop) * SWING,
  }));
  const letters = positions.flatMap((position, stop) => {
    const share = shareOf(lever, stop);
    if (upright) return legend(position === 'centre' ? 'stop' : position, { x: 25, y: share * 22 }, 10, 27, true);
    return legend(letterFor(position), { x: share * 29, y: -39 }, 13, 20, true);
  });
  const word = roleWord(lever);
  const box = { x: -45, y: upright ? -61 : -74, width: 90, height: upright ? 98 : 104 };
  return {
    levers: [{ id, name, subjects, role, rest, coded, x, y: 0, style: 'handle', stops, box }],
    plates: [{ x: 0, y: 0, path: upright ? UPRIGHT : SHIELD }],
    legends: [
      ...legend(name, { x: 0, y: upright ? -43 : -59 }, 17, 70, true),
      ...legend(word, { x: 0, y: -44 }, 8.5, ROLE_WIDTH, true),
      ...letters,
    ],
    down: upright ? 38 : 30,
  };
}

/** `rows` are the kinds of lever from the top; any other kind stands below them. */
export function leverCell(
  lever: Lever,
  lamps: readonly Lamp[],
  buttons: readonly Button[],
  rows: readonly Lever['role'][],
): Cell {
  const toggle = isToggle(lever);
  const body = toggle ? toggleParts(lever) : handleParts(lever);
  const { top, ...head } = crown(lever, lamps, buttons, toggle ? -22 : isUpright(lever) ? -60 : -73);
  return {
    ...body,
    ...head,
    legends: [...(body.legends ?? []), ...(head.legends ?? [])],
    sort: toggle ? 'toggle' : 'lever',
    order: toggle ? (lever.role === 'direction' ? 6 : 7) : rows.indexOf(lever.role) + 1 || 5,
    up: -top,
  };
}
