/** Looks over a plant whose track is whole for what cannot be made safe, and for the usual slips. */
import { hasErrors, listed, type Problem } from '../files/problem.ts';
import { shownFor, tableFor } from './aspects.ts';
import { sectionOf } from './graph.ts';
import { deriveLayout, type Layout } from './layout.ts';
import type { Plant, Signal } from './model.ts';
import { lineUpTo, sectionAhead, sectionBehind } from './surroundings.ts';

function* faultsOf(signal: Signal, layout: Layout): Generator<string> {
  const { id, kind, overlap, followPast } = signal;
  const routes = layout.routesFrom(signal);
  const settings = routes.flatMap((route) => route.settings);
  const power = settings.find(({ points }) => points.kind === 'power')?.points;
  if (power && kind !== 'controlled') {
    yield `${kind} signal ${id} leads over power switch ${power.id}, which it cannot lock; ` +
      `put a controlled signal before the switch, or make the switch hand or spring`;
  }
  const table = tableFor(signal, layout.routesFrom);
  const needed = routes.map((route) => (route.diverging ? 'diverging-approach' : 'approach'));
  for (const indication of new Set(signal.callOn ? [...needed, 'restricting' as const] : needed)) {
    if (shownFor(table, indication) === 'stop') {
      yield `signal ${id} has no aspect for ${indication}; add it to its table, or pick another with aspects:`;
    }
  }
  if (overlap && !lineUpTo(signal, ({ piece }) => sectionOf(piece) === overlap)) {
    yield `section ${overlap.id} is not on the main line ahead of signal ${id}; name one that is as its overlap`;
  }
  if (followPast && !lineUpTo(signal, ({ piece }) => piece === followPast.piece)) {
    yield `signal ${followPast.id} is not on the main line ahead of signal ${id}; name one that is in follow_past`;
  }
  if (signal.sLight && !settings.some(({ points, position }) => points.kind === 'hand' && position === 'reverse')) {
    yield `signal ${id} has an S light but no route over a reversed hand switch; take out s_light, or make the switch signalled`;
  }
  if (kind === 'controlled' && signal.locking === 'key' && !signal.station) {
    yield `signal ${id} has key release, but the plant has no station for the key; add stations:`;
  }
}

function* slipsOf(signal: Signal, layout: Layout): Generator<string> {
  const routes = layout.routesFrom(signal);
  if (routes.length === 0)
    yield `signal ${signal.id} can never clear: no route leads from it; check the track ahead of it`;
  else if (routes.some((route) => route.stages[0]?.detector === undefined) && signal.kind !== 'external') {
    yield `signal ${signal.id} has a route with no detected section, so it stays clear while a train passes it; add a section beyond it`;
  }
  if (
    signal.kind === 'automatic' &&
    routes.some(({ passages }) => passages.some(({ piece }) => piece.type === 'span' && piece.crosses.length > 0))
  ) {
    yield `automatic signal ${signal.id} leads over a crossing, which it cannot hold for a train; make it controlled`;
  }
}

function* splitSections(signal: Signal): Generator<string> {
  const rear = sectionBehind(signal);
  const isLoop = rear?.pieces.length === 1;
  if (!rear?.detected || rear !== sectionAhead(signal) || isLoop || signal.kind === 'external') return;
  yield `signal ${signal.id} stands inside section ${rear.id}, so a train that waits at it holds it at Stop; ` +
    'cut the section at the signal, and give each part its own detector';
}

function* undetectedTrack(plant: Plant, layout: Layout): Generator<Problem> {
  const signalled = new Set(layout.routes.flatMap((route) => route.sections));
  for (const section of plant.sections.values()) {
    if (section.detected) continue;
    const power = section.pieces.flatMap((piece) =>
      piece.type === 'switch' && piece.switch.kind === 'power' ? [piece.switch.id] : [],
    );
    const risks = [
      ...(power.length > 0 ? [`switch ${listed(power, 'and')} can be moved under a train`] : []),
      ...(signalled.has(section) ? ['a signal can clear into a train that stands there'] : []),
    ];
    if (risks.length === 0) continue;
    const message = `section ${section.id} has no detector, so ${listed(risks, 'and')}; fit one and take out detected: false`;
    yield { origin: section.origin, message, warning: true };
  }
}

/** A block has one name, and no two have the same. */
function* misnamedBlocks({ blocks }: Layout): Generator<Problem> {
  const names = new Set(blocks.map(({ id }) => id));
  for (const { id, sections } of blocks) {
    for (const { id: section, block, origin, pieces } of sections) {
      // A section that is cut by a signal, or shared, may lie in several blocks, and can name only one.
      if (block === undefined || block === id || (pieces.length > 1 && names.has(block))) continue;
      const cause = names.has(block) ? `another block is named ${block}` : 'a block has one name';
      const message = `section ${section} lies in block ${id}, since ${cause}; change or take out this name`;
      yield { origin: [...origin, 'block'], message, warning: true };
    }
  }
}

export function inspect(plant: Plant): Problem[] {
  const layout = deriveLayout(plant);
  const problems = [...layout.problems];
  if (hasErrors(problems)) return problems;
  for (const signal of plant.signals.values()) {
    const { origin } = signal;
    for (const message of faultsOf(signal, layout)) problems.push({ origin, message });
    for (const message of [...slipsOf(signal, layout), ...splitSections(signal)])
      problems.push({ origin, message, warning: true });
  }
  return [...problems, ...undetectedTrack(plant, layout), ...misnamedBlocks(layout)];
}
