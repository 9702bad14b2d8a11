/** Names everything in a JMRI file that the plant has no place for. */
import { titleOf } from './panels.ts';
import { nameOf, TABLES } from './tables.ts';
import type { Trackwork } from './trackwork.ts';
import { childrenOf, type Element, fieldOf } from './xml.ts';

/** Read elsewhere, or JMRI's own housekeeping. */
const ACCOUNTED_FOR = new Set<string>([
  ...Object.values(TABLES),
  'blocks',
  'LayoutEditor',
  'jmriversion',
  'filehistory',
]);

const HEADINGS = new Map([
  ['signalmastlogics', 'Signal mast logic. Leverline derives its own from the track'],
  ['signalelements', 'Simple signal logic. Leverline derives its own from the track'],
  ['routes', 'Routes. Leverline derives its own from the track'],
  ['ctcdata', 'The CTC machine. Describe its levers in panel.yaml'],
  ['logixs', 'Logixs'],
  ['conditionals', 'Logix conditionals'],
  ['memories', 'Memories'],
  ['lights', 'Lights'],
  ['timebase', 'The fast clock'],
]);

const labelOf = (element: Element): string | undefined =>
  nameOf(element) ?? fieldOf(element, 'source') ?? fieldOf(element, 'signal') ?? fieldOf(element, 'SwitchNumber');

function noteOtherTables({ notes }: Trackwork, root: Element): void {
  for (const table of root.children.filter(({ tag }) => !ACCOUNTED_FOR.has(tag))) {
    const title = fieldOf(table, 'name');
    const names = table.children.flatMap((row) => labelOf(row) ?? []);
    const heading = HEADINGS.get(table.tag) ?? `JMRI's ${table.tag}`;
    if (title) notes.leftBehind('Panels of other editors, which have no track to follow', title);
    else if (table.tag === 'timebase') notes.leftBehind(heading, 'its rate and time');
    else for (const name of names) notes.leftBehind(heading, name);
  }
}

function noteUnplaced({ tables, notes }: Trackwork): void {
  const unplaced =
    'Signals that are tied to no place on the track. Add { signal: NAME, faces: east } where each stands';
  const masts = tables.all('mast');
  for (const { name } of tables.untaken('mast')) notes.toDo(unplaced, name);
  for (const { name, systemName } of tables.untaken('head')) {
    // A mast that is made of heads lists them in its system name.
    const mast = masts.find((it) => [name, systemName].some((head) => it.systemName.includes(`(${head})`)));
    if (mast) notes.leftBehind('Heads that are part of a mast', `${name}, of ${mast.name}`);
    else notes.toDo(unplaced, name);
  }
  for (const { name } of tables.untaken('block')) notes.leftBehind('Blocks that are on no track', name);
  for (const { name } of tables.untaken('sensor')) notes.leftBehind('Sensors that detect no block', name);
  for (const { name } of tables.untaken('turnout'))
    notes.leftBehind('Turnouts that work no switch, such as lamp drivers', name);
}

export function noteLeftovers(work: Trackwork, root: Element, imported: readonly Element[]): void {
  const { notes } = work;
  for (const panel of childrenOf(root, 'LayoutEditor')) {
    if (imported.includes(panel))
      notes.leftBehind('The labels, icons and shapes of panels. Leverline draws its own', titleOf(panel));
    else
      notes.leftBehind(
        'Panels that are empty, drawn twice or not asked for. Import one with --panel NAME',
        titleOf(panel),
      );
  }
  noteUnplaced(work);
  for (const block of childrenOf(root, 'blocks').flatMap((table) => childrenOf(table, 'block'))) {
    const heading = "Blocks' lengths, which are a model's. For the simulator, give each section its scale length";
    if (Number(fieldOf(block, 'length')) > 0) notes.leftBehind(heading, nameOf(block) ?? 'unnamed');
  }
  noteOtherTables(work, root);
}
