/** Chooses the Layout Editor panels to import. Many files draw one railroad several times. */
import { notIn } from '../../engine/files/problem.ts';
import { UserError } from '../config/errors.ts';
import type { Tables } from './tables.ts';
import { childrenOf, type Element, fieldOf } from './xml.ts';

export const titleOf = (panel: Element): string => fieldOf(panel, 'name') ?? 'untitled';

const TRACKWORK = ['layoutturnout', 'layoutSlip', 'levelxing', 'tracksegment', 'positionablepoint'];

const trackworkOf = (panel: Element): Element[] => panel.children.filter(({ tag }) => TRACKWORK.includes(tag));

export const hasTrack = (panel: Element): boolean => trackworkOf(panel).some(({ tag }) => tag !== 'positionablepoint');

/** How much a drawing says: its pieces, and the turnouts, blocks and signals that they name. */
const detailOf = (panels: readonly Element[]): number =>
  panels
    .flatMap(trackworkOf)
    .flatMap(({ attributes, children }) => [...attributes.keys(), ...children.map(({ tag }) => tag)])
    .filter((key) => /^(ident|turnoutname|block|signal|(east|west)boundsignal)/.test(key)).length;

function linkedGroups(panels: readonly Element[]): Element[][] {
  const links = (panel: Element): (string | undefined)[] =>
    childrenOf(panel, 'positionablepoint').map((point) => fieldOf(point, 'linkedpanel'));
  const left = new Set(panels);
  return panels.flatMap((first) => {
    if (!left.delete(first)) return [];
    const group = [first];
    for (const member of group) {
      for (const other of left) {
        if (!links(member).includes(titleOf(other)) && !links(other).includes(titleOf(member))) continue;
        left.delete(other);
        group.push(other);
      }
    }
    return [group];
  });
}

/** Those that the user names; or else the most detailed, and every other that shows different turnouts and blocks. */
export function choosePanels(panels: readonly Element[], wanted: readonly string[], tables: Tables): Element[] {
  const titles = panels.map(titleOf);
  const unknown = wanted.find((title) => !titles.includes(title));
  if (unknown !== undefined) throw new UserError(notIn('file', 'Layout Editor panel', unknown, titles));
  if (wanted.length > 0) return panels.filter((panel) => wanted.includes(titleOf(panel)));

  const shown = new Set<unknown>();
  const chosen: Element[] = [];
  for (const group of linkedGroups(panels).sort((one, other) => detailOf(other) - detailOf(one))) {
    const beans = group.flatMap(trackworkOf).flatMap((piece) => {
      const [turnout, block] = [fieldOf(piece, 'turnoutname'), fieldOf(piece, 'blockname')];
      return [...(turnout ? [tables.find('turnout', turnout)] : []), ...(block ? [tables.find('block', block)] : [])];
    });
    if (beans.some((bean) => shown.has(bean))) continue;
    for (const bean of beans) shown.add(bean);
    chosen.push(...group);
  }
  return chosen;
}
