/** Aspects: a signal's indication follows its route and the signal ahead, and its heads follow its table. */
import { shownFor, tableFor } from '../plant/aspects.ts';
import { type AspectTable, INDICATIONS, type Indication, type Signal } from '../plant/model.ts';
import { indexBy } from '../plant/multimap.ts';
import type { Route } from '../plant/routes.ts';
import { approachOf } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not, type Output } from '../relays/circuit.ts';
import type { Clearance } from './line.ts';
import { once, type Site, saying } from './site.ts';
import { allClear, type Tracks } from './track.ts';

/** How a signal came by its indication: from routes of ours, or by another tower's report. */
export type Source =
  | { readonly clearances: readonly Clearance[]; readonly unrestricted: Contact }
  | { readonly reported: (indication: Indication) => Contact };

/** All that the signal in the rear needs to know. Neither is closed at Stop or restricting. */
interface Outlook {
  readonly straight: Contact;
  readonly diverging: Contact;
}

type Wanted = readonly [indication: Indication, when: Contact];

const PROCEEDS = INDICATIONS.filter((indication) => indication !== 'stop');

const familyOf = (indication: Indication): keyof Outlook | undefined =>
  indication === 'stop' || indication === 'restricting'
    ? undefined
    : indication.startsWith('diverging')
      ? 'diverging'
      : 'straight';

/** Dwarfs always burn, and so does an absolute signal at Stop. */
function dark(site: Site, tracks: Tracks, signal: Signal, proceeding: Contact): Contact {
  if (!signal.approachLit || signal.dwarf) return NEVER;
  const { sections } = approachOf(signal, 1);
  if (sections.length === 0 || sections.some((section) => !section.detected)) return NEVER;
  return site.all(allClear(site, tracks, sections), signal.absolute ? proceeding : ALWAYS);
}

function outlookOf(site: Site, { id }: Signal, table: AspectTable, source: Source | undefined): Outlook {
  const least = ({ route }: Clearance): Indication =>
    shownFor(table, route.diverging ? 'diverging-approach' : 'approach');
  const family = (name: keyof Outlook, relay: string): Contact => {
    if (!source) return NEVER;
    if ('reported' in source)
      return site.any(...INDICATIONS.filter((it) => familyOf(it) === name).map(source.reported));
    const proceeds = source.clearances.filter((it) => familyOf(least(it)) === name).map(({ proceed }) => proceed);
    const words = `signal ${id} is clear for a ${name} route`;
    return proceeds.length === 0 ? NEVER : site.relay(`${id}/${relay}`, words, site.any(...proceeds));
  };
  return { straight: family('straight', 'HP'), diverging: family('diverging', 'BHP') };
}

function outlookBeyond({ end }: Route): Outlook {
  const family = familyOf(end?.beyond ?? 'stop');
  return { straight: family === 'straight' ? ALWAYS : NEVER, diverging: family === 'diverging' ? ALWAYS : NEVER };
}

/** What a route calls for, given what is `ahead`, and a relay that says why it is no better than approach. */
function indicationsOf(site: Site, clearance: Clearance, ahead: Outlook): { wanted: Wanted[]; warning: Contact } {
  const { all, any, none } = site;
  const { route, proceed, restricting, cautious } = clearance;
  const { id, next, end } = route;
  const [straight, diverging] = [all(ahead.straight, not(cautious)), all(ahead.diverging, not(cautious))];
  const toStop = all(proceed, none(straight, diverging));
  const wanted: Wanted[] = [['restricting', restricting]];
  if (route.diverging)
    wanted.push(['diverging-approach', toStop], ['diverging-clear', all(proceed, any(straight, diverging))]);
  else
    wanted.push(['approach', toStop], ['approach-medium', all(proceed, diverging)], ['clear', all(proceed, straight)]);
  const beyond = end?.bumper ? 'the track ends' : 'the line beyond the plant counts as a signal at Stop';
  const words = next ? `signal ${next.id} ahead is at Stop or restricting` : beyond;
  return { wanted, warning: saying(site, `${id}/DK`, words, all(proceed, none(ahead.straight, ahead.diverging))) };
}

interface Display {
  readonly choices: Output['choices'];
  readonly heads: Output['choices'];
  /** Closed while it shows anything but Stop. */
  readonly proceeds: Contact;
}

function display(site: Site, tracks: Tracks, signal: Signal, table: AspectTable, wanted: readonly Wanted[]): Display {
  const { any, relay } = site;
  const { id } = signal;
  const shown = indexBy(wanted, ([indication, when]) => (when === NEVER ? [] : [indication]));
  const choices = PROCEEDS.flatMap((it) => {
    const when = shown.get(it)?.map(([, contact]) => contact);
    return when ? [[it, relay(`${id}/${it.toUpperCase()}-G`, `signal ${id} shows ${it}`, any(...when))] as const] : [];
  });
  const open = signal.kind === 'external' ? 'its own tower has not reported it clear' : '';
  const proceeds = relay(`${id}/GP`, `signal ${id} is not at Stop`, any(...choices.map(([, when]) => when)), { open });
  const heads = choices.map(([it, when]) => [table[shownFor(table, it)] ?? table.stop, when] as const);
  const unlit = ['dark', dark(site, tracks, signal, proceeds)] as const;
  return { choices, proceeds, heads: [unlit, ...heads] };
}

/** Wires every signal's outputs, and gives for each the contact that is closed while it shows anything but Stop. */
export function aspectCircuits(site: Site, tracks: Tracks, sources: ReadonlyMap<Signal, Source>): Map<Signal, Contact> {
  const tableOf = once((signal: Signal) => tableFor(signal, site.layout.routesFrom));
  const outlook = once((signal: Signal) => outlookOf(site, signal, tableOf(signal), sources.get(signal)));
  const aheadOf = ({ route }: Clearance): Outlook => (route.next ? outlook(route.next) : outlookBeyond(route));
  const proceeding = new Map<Signal, Contact>();
  for (const [signal, source] of sources) {
    const { id } = signal;
    const table = tableOf(signal);
    const routes = 'reported' in source ? [] : source.clearances.map((it) => indicationsOf(site, it, aheadOf(it)));
    const wanted: Wanted[] =
      'reported' in source
        ? PROCEEDS.map((it) => [it, source.reported(it)])
        : routes.flatMap((route) => route.wanted).map(([it, when]) => [shownFor(table, it), when]);
    const { choices, proceeds, heads } = display(site, tracks, signal, table, wanted);
    const clears = site.any(proceeds, 'reported' in source ? NEVER : source.unrestricted);
    const unrestricted = site.all(clears, site.none(...routes.map(({ warning }) => warning)));
    site.output({ kind: 'signal', id, choices, otherwise: 'stop', unrestricted });
    site.output({ kind: 'heads', id, choices: heads, otherwise: table.stop });
    proceeding.set(signal, proceeds);
  }
  return proceeding;
}
