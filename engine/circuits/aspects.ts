/** Aspects: a signal's indication follows its route and the signal ahead, and its heads follow its table. */
import { shownFor, tableFor } from '../plant/aspects.ts';
import { INDICATIONS, type Indication, type Signal } from '../plant/model.ts';
import { append } from '../plant/multimap.ts';
import { approachOf } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Clearance } from './line.ts';
import { once, type Site } from './site.ts';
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

/** Wires every signal's outputs, and gives for each the contact that is closed while it shows anything but Stop. */
export function aspectCircuits(site: Site, tracks: Tracks, sources: ReadonlyMap<Signal, Source>): Map<Signal, Contact> {
  const { all, any, none, relay, layout } = site;
  const tableOf = once((signal: Signal) => tableFor(signal, layout.routesFrom));

  const outlookOf = once((signal: Signal): Outlook => {
    const source = sources.get(signal);
    const family = (name: keyof Outlook): Contact => {
      if (!source) return NEVER;
      if ('reported' in source) return any(...INDICATIONS.filter((it) => familyOf(it) === name).map(source.reported));
      const least = ({ route }: Clearance): Indication =>
        shownFor(tableOf(signal), route.diverging ? 'diverging-approach' : 'approach');
      const proceeds = source.clearances.filter((it) => familyOf(least(it)) === name).map(({ proceed }) => proceed);
      return proceeds.length === 0
        ? NEVER
        : relay(
            `${signal.id}/${name === 'straight' ? 'HP' : 'BHP'}`,
            `signal ${signal.id} is clear for a ${name} route`,
            any(...proceeds),
          );
    };
    return { straight: family('straight'), diverging: family('diverging') };
  });

  function indications({ route, proceed, restricting, cautious }: Clearance): [Indication, Contact][] {
    const fixed = (name: keyof Outlook): Contact => (familyOf(route.end?.beyond ?? 'stop') === name ? ALWAYS : NEVER);
    const ahead = route.next ? outlookOf(route.next) : { straight: fixed('straight'), diverging: fixed('diverging') };
    const [straight, diverging] = [all(ahead.straight, not(cautious)), all(ahead.diverging, not(cautious))];
    const toStop = all(proceed, none(straight, diverging));
    const better: [Indication, Contact][] = route.diverging
      ? [['diverging-clear', all(proceed, any(straight, diverging))]]
      : [
          ['approach-medium', all(proceed, diverging)],
          ['clear', all(proceed, straight)],
        ];
    return [['restricting', restricting], [route.diverging ? 'diverging-approach' : 'approach', toStop], ...better];
  }

  const proceeding = new Map<Signal, Contact>();
  for (const [signal, source] of sources) {
    const { id } = signal;
    const table = tableOf(signal);
    const shown = new Map<Indication, Contact[]>();
    if ('reported' in source) for (const it of INDICATIONS.slice(1)) append(shown, it, source.reported(it));
    else
      for (const [it, when] of source.clearances.flatMap(indications))
        if (when !== NEVER) append(shown, shownFor(table, it), when);
    const choices = INDICATIONS.slice(1).flatMap((it) => {
      const when = shown.get(it);
      return when
        ? [[it, relay(`${id}/${it.toUpperCase()}-G`, `signal ${id} shows ${it}`, any(...when))] as const]
        : [];
    });
    const open = 'reported' in source ? `its own tower has not reported it clear` : '';
    const proceeds = relay(`${id}/GP`, `signal ${id} is not at Stop`, any(...choices.map(([, when]) => when)), {
      open,
    });
    const unrestricted = any(proceeds, 'reported' in source ? NEVER : source.unrestricted);
    site.output({ kind: 'signal', id, choices, otherwise: 'stop', unrestricted });
    const heads = choices.map(([it, when]) => [table[shownFor(table, it)] ?? table.stop, when] as const);
    site.output({
      kind: 'heads',
      id,
      choices: [['dark', dark(site, tracks, signal, proceeds)], ...heads],
      otherwise: table.stop,
    });
    proceeding.set(signal, proceeds);
  }
  return proceeding;
}
