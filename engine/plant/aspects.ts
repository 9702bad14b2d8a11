/** Aspects as data: the stock tables of head colours, and what a signal shows when its table lacks an indication. */
import type { AspectTable, Indication, Signal } from './model.ts';
import type { Route } from './routes.ts';

export const STOCK_ASPECTS = {
  'one-head': { stop: 'red', restricting: 'lunar', approach: 'yellow', clear: 'green' },
  'two-head': {
    stop: 'red/red',
    restricting: 'red/lunar',
    'diverging-approach': 'red/yellow',
    'diverging-clear': 'red/green',
    approach: 'yellow/red',
    'approach-medium': 'yellow/green',
    clear: 'green/red',
  },
  'three-head': {
    stop: 'red/red/red',
    restricting: 'red/red/yellow',
    'diverging-approach': 'red/yellow/red',
    'diverging-clear': 'red/green/red',
    approach: 'yellow/red/red',
    'approach-medium': 'yellow/green/red',
    clear: 'green/red/red',
  },
  dwarf: {
    stop: 'red',
    restricting: 'lunar',
    'diverging-approach': 'yellow',
    'diverging-clear': 'green',
    approach: 'yellow',
    clear: 'green',
  },
} as const satisfies Record<string, AspectTable>;

const NEXT_BEST: { readonly [I in Indication]?: Indication } = {
  clear: 'approach',
  'approach-medium': 'approach',
  approach: 'restricting',
  'diverging-clear': 'diverging-approach',
  'diverging-approach': 'restricting',
};

/** The indication itself if the table has it, or else the nearest more restrictive one that it has. */
export function shownFor(table: AspectTable, wanted: Indication): Indication {
  return table[wanted] === undefined ? shownFor(table, NEXT_BEST[wanted] ?? 'stop') : wanted;
}

/** The fewest heads that can tell everything that the signal has to say. */
export function tableFor(signal: Signal, routesFrom: (signal: Signal) => readonly Route[]): AspectTable {
  if (signal.aspects) return signal.aspects;
  if (signal.dwarf) return STOCK_ASPECTS.dwarf;
  const diverges = (from: Signal): boolean => routesFrom(from).some((route) => route.diverging);
  if (diverges(signal) && signal.callOn) return STOCK_ASPECTS['three-head'];
  const warns = routesFrom(signal).some(({ next, end }) =>
    next ? diverges(next) : end?.beyond.startsWith('diverging'),
  );
  return diverges(signal) || signal.callOn || warns ? STOCK_ASPECTS['two-head'] : STOCK_ASPECTS['one-head'];
}
