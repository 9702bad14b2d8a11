/** Moving over the track graph, one piece at a time. */
import type { Heading, Link, Piece, Port, Position, Section, Signal } from './model.ts';

export const opposite = (heading: Heading): Heading => (heading === 'east' ? 'west' : 'east');

/** One way across a piece. */
export interface Passage {
  readonly piece: Piece;
  readonly from: Port;
  readonly to: Port;
  /** By the piece's own track. */
  readonly heading: Heading;
  /** How a switch must lie for it. */
  readonly position?: Position;
}

/** The ways on for a train that enters a piece: two at facing points (normal first), none at an end. */
export function passagesFrom({ piece, port: from }: Link): Passage[] {
  if (piece.type === 'end') return [];
  if (from === 'reverse') {
    if (piece.type !== 'switch') return [];
    const heading = opposite(piece.faces);
    return [{ piece, from, to: heading, heading, position: 'reverse' }];
  }
  const heading = opposite(from);
  const straight = { piece, from, to: heading, heading };
  if (piece.type !== 'switch') return [straight];
  if (piece.switch.derail) return [{ ...straight, position: 'reverse' }];
  const normal: Passage = { ...straight, position: 'normal' };
  return heading === piece.faces ? [normal, { ...straight, to: 'reverse', position: 'reverse' }] : [normal];
}

export const beyond = ({ piece, to }: Passage): Link | undefined => piece.links[to];

export const isFacing = ({ piece, heading }: Passage): boolean =>
  piece.type === 'switch' && !piece.switch.derail && piece.faces === heading;

export const sectionOf = (piece: Piece): Section | undefined =>
  piece.type === 'span' || piece.type === 'switch' ? piece.section : undefined;

/** Where a train goes on passing the signal. */
export const aheadOf = (signal: Signal): Link | undefined => signal.piece.links[signal.faces];

/** Where a train goes on backing away from the signal. */
export const behind = (signal: Signal): Link | undefined => signal.piece.links[opposite(signal.faces)];

/** The signal that governs a train entering here, if this is one. */
export const governing = ({ piece, port }: Link): Signal | undefined =>
  piece.type === 'signal' && piece.signal.faces !== port ? piece.signal : undefined;

/** The signal whose back a train entering here sees, if this is one. */
export const opposing = ({ piece, port }: Link): Signal | undefined =>
  piece.type === 'signal' && piece.signal.faces === port ? piece.signal : undefined;
