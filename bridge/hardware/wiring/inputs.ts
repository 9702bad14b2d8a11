/** Works out which word each contact of a lever, button or detector gives, and how long it must last. */
import { listed } from '../../../engine/files/problem.ts';
import type { Entry } from './entry.ts';
import type { Input } from './model.ts';
import type { PinBook } from './pins.ts';
import { TERMINALS } from './schema.ts';

const DEBOUNCE_MS = 20;
/** Less will do: were the contact to open again, the lever would still need its travel time to be anywhere else. */
const LEVER_DEBOUNCE_MS = 10;
/** A ladder's reading passes other steps on its way, and StandardFirmata sends one only every 19 ms. */
const LADDER_DEBOUNCE_MS = 45;
/** A hand swings a lever from one side to the other in less than this. */
const THROUGH_CENTRE_MS = 250;
/** A lever with one contact has nothing to pass through, but a dirty contact must not throw it back. */
const OFF_CONTACT_MS = 100;
/** A lever on none of its contacts for this long has a broken wire, or was left half way. */
const ADRIFT_MS = 2000;
const BUTTON_RELEASE_MS = 50;

type Meaning = Pick<Input, 'closed' | 'open' | 'steadyMs'> & { readonly pins: ReadonlyMap<string, string> };

const themselves = (roles: Iterable<string>): Record<string, string> =>
  Object.fromEntries([...roles].map((role) => [role, role]));

function leverMeaning(entry: Entry, debounceMs: number): Meaning | undefined {
  const lever = entry.panel?.levers.get(entry.id);
  if (!lever) return undefined;
  const { positions } = lever;
  const thrown = positions.filter((position) => position !== lever.rest);
  const spelt: Record<string, string | undefined> = { center: 'centre', pin: thrown.length > 1 ? 'pin' : thrown[0] };
  const pins = new Map([...entry.pins].map(([role, pin]) => [spelt[role] ?? role, pin]));
  const bare = positions.filter((position) => !pins.has(position));
  if (pins.size < entry.pins.size) return entry.complain('has two pins for one position; take one out');
  if (bare.length > 1 || [...pins.keys()].some((role) => !positions.includes(role))) {
    const example = thrown.map((position) => `${position}: PIN`).join(', ');
    return entry.complain(`stands ${listed(positions)}; give a pin for each or all but one, as in ${example}`);
  }
  const middle = positions.length > 2 ? positions[1] : undefined;
  const travelMs = entry.options.travel ?? (middle ? THROUGH_CENTRE_MS : OFF_CONTACT_MS);
  const steady = (position: string): number =>
    position === middle || position === bare[0] ? Math.max(travelMs, debounceMs) : debounceMs;
  const steadyMs = { ...Object.fromEntries(positions.map((each) => [each, steady(each)])), unknown: ADRIFT_MS };
  return { pins, closed: themselves(pins.keys()), open: bare[0] ?? 'unknown', steadyMs };
}

/** With one point contact, the other position can only be assumed. With none, the switch machine speaks. */
function openSwitch({ pins }: Entry): string {
  if (pins.has('normal')) return pins.has('reverse') ? 'moving' : 'reverse';
  return pins.has('reverse') ? 'normal' : 'unknown';
}

function meaningOf(kind: Input['kind'], entry: Entry): Meaning | undefined {
  const { pins, options } = entry;
  const onLadder = [...pins.values()].some((pin) => pin.includes('='));
  const usualMs = kind === 'lever' ? LEVER_DEBOUNCE_MS : DEBOUNCE_MS;
  const debounceMs = options.debounce ?? (onLadder ? LADDER_DEBOUNCE_MS : usualMs);
  const plain = (closed: Record<string, string>, open: string, exceptions = {}): Meaning => {
    const words = [...Object.values(closed), open, 'unknown'];
    return {
      pins,
      closed,
      open,
      steadyMs: { ...Object.fromEntries(words.map((w) => [w, debounceMs])), ...exceptions },
    };
  };
  if (kind === 'lever') return leverMeaning(entry, debounceMs);
  if (pins.size === 0) return entry.complain(`has no pin; add ${listed(TERMINALS[kind].map((role) => `${role}:`))}`);
  switch (kind) {
    // A push counts at its first edge, so that none is lost when both edges reach a busy computer together.
    case 'button':
      return plain({ pin: 'push' }, 'up', {
        push: onLadder ? debounceMs : (options.debounce ?? 0),
        up: Math.max(debounceMs, BUTTON_RELEASE_MS),
      });
    case 'track':
      return plain({ pin: 'occupied' }, 'clear', { occupied: 0 });
    case 'switch':
      return plain(themselves(pins.keys()), openSwitch(entry));
    case 'power':
      return plain({ pin: 'on' }, 'off');
    case 'feed':
      return plain(themselves(pins.keys()), 'off');
    case 'key':
      return plain({ pin: 'turned' }, 'normal');
    // A signal is taken to be at Stop only by a contact that says so, where it has one.
    case 'signal':
      return plain(themselves(pins.keys()), pins.has('stop') ? 'unknown' : 'stop');
  }
}

export function readInput(kind: Input['kind'], entry: Entry, book: PinBook): Input | undefined {
  const meaning = meaningOf(kind, entry);
  if (!meaning) return undefined;
  const { id, options, origin } = entry;
  const { pins, ...words } = meaning;
  const contact = {
    owner: `${kind} ${id}`,
    activeLow: options.active ? options.active === 'low' : book.closedIsLow,
    pullUp: options.pull_up ?? true,
  };
  const terminals = [...pins].flatMap(
    ([role, typed]) => book.claim({ ...contact, use: 'input', role, typed, origin: [...origin, role] }) ?? [],
  );
  return { type: 'input', kind, id, panel: entry.panel?.id, terminals, origin, ...words };
}
