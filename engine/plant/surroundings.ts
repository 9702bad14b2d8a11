/** The track around a signal that its circuits watch, besides its routes. */
import { isHeadblock } from './blocks.ts';
import { aheadOf, behind, beyond, governing, opposing, type Passage, passagesFrom, sectionOf } from './graph.ts';
import type { Link, Section, Signal, Switch } from './model.ts';

export interface Approach {
  /** Nearest first. */
  readonly sections: readonly Section[];
  /** A train could also come out of these while they are not normal. */
  readonly handSwitches: readonly Switch[];
  /** The first signals in the rear that face the same way. */
  readonly distants: readonly Signal[];
}

/** The track behind a signal, back to the `depth`th signal in the rear that faces the same way. */
export function approachOf(signal: Signal, depth: number): Approach {
  const sections = new Set<Section>();
  const handSwitches = new Set<Switch>();
  const distants = new Set<Signal>();
  const seen = new Set<Link | undefined>([undefined]);
  let starts = [behind(signal)];
  for (let passed = 0; passed < depth; passed++) {
    const open = starts;
    starts = [];
    for (const link of open) {
      if (!link || seen.has(link)) continue;
      seen.add(link);
      const rear = opposing(link);
      const section = sectionOf(link.piece);
      if (rear && passed === 0) distants.add(rear);
      if (section) sections.add(section);
      for (const passage of passagesFrom(link)) {
        const { piece, to } = passage;
        if (to === 'reverse' && piece.type === 'switch' && piece.switch.kind === 'hand') handSwitches.add(piece.switch);
        else (rear ? starts : open).push(beyond(passage));
      }
    }
  }
  return { sections: [...sections], handSwitches: [...handSwitches], distants: [...distants] };
}

/** The main line ahead of a signal, taking every facing switch normal, until it ends or comes round again. */
export function* lineAhead(signal: Signal): Generator<{ link: Link; passage: Passage }> {
  const seen = new Set<Link>();
  for (let link = aheadOf(signal); link && !seen.has(link); ) {
    seen.add(link);
    const [passage] = passagesFrom(link);
    if (!passage) return;
    yield { link, passage };
    link = beyond(passage);
  }
}

/** The main line ahead of a signal up to where `isEnd` holds, or nothing if it never does. */
export function lineUpTo(signal: Signal, isEnd: (passage: Passage) => boolean): Passage[] | undefined {
  const passages: Passage[] = [];
  for (const { passage } of lineAhead(signal)) {
    passages.push(passage);
    if (isEnd(passage)) return passages;
  }
  return undefined;
}

/** The section in which a train waits at the signal. */
export const sectionBehind = (signal: Signal): Section | undefined => approachOf(signal, 1).sections[0];

/** The section that a train enters on passing the signal, whatever other signals stand at the same place. */
export function sectionAhead(signal: Signal): Section | undefined {
  const first = lineUpTo(signal, ({ piece }) => sectionOf(piece) !== undefined)?.at(-1);
  return first && sectionOf(first.piece);
}

/** A permissive signal's share of the line: up to an opposing headblock, or to the signal that takes over from it. */
export interface Share {
  readonly sections: readonly Section[];
  readonly onward?: Signal;
}

/** Nothing where the line ends, or reaches a headblock of its own direction: that is no single track. */
export function shareOf(signal: Signal): Share | undefined {
  const sections = new Set<Section>();
  for (const { link } of lineAhead(signal)) {
    const [next, against, section] = [governing(link), opposing(link), sectionOf(link.piece)];
    if (against && isHeadblock(against)) return { sections: [...sections] };
    if (next) return isHeadblock(next) ? undefined : { sections: [...sections], onward: next };
    if (section) sections.add(section);
  }
  return undefined;
}
