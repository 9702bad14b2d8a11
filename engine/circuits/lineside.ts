/** Reports from beside the track: what a signal really shows, and a crew's key. */
import { INDICATIONS, type Indication, type Signal, type Station } from '../plant/model.ts';
import { type Contact, not } from '../relays/circuit.ts';
import { once, type Site } from './site.ts';

export interface Lineside {
  shows(signal: Signal): (indication: Indication) => Contact;
  /** A proved distant signal reports that it shows no better than approach. */
  warns(distant: Signal): Contact;
  /** Closed for the one pass in which the key is turned. */
  keyTurned(station: Station): Contact;
}

const WARNINGS: readonly Indication[] = ['stop', 'restricting', 'approach', 'diverging-approach'];

export function linesideCircuits(site: Site): Lineside {
  const { all, any, none } = site;
  const shows = once(({ id }: Signal) => {
    const reports = site.listen('signal', id, INDICATIONS);
    const heard = none(...site.silenced('signal', id));
    return once((indication: Indication) => all(reports(indication), heard));
  });
  const warns = once((signal: Signal) =>
    site.relay(`${signal.id}/DP`, `distant signal ${signal.id} shows a warning`, any(...WARNINGS.map(shows(signal)))),
  );
  // A key that is left turned, or reported again after a break, releases nothing more.
  const keyTurned = once(({ id }: Station) => {
    const reports = site.listen('key', id, ['turned', 'normal']);
    const wasTurned = site.memory(`${id}/KS`, { kept: true });
    site.feed(wasTurned, any(reports('turned'), all(wasTurned, not(reports('normal')))));
    const turns = all(reports('turned'), not(wasTurned), none(...site.silenced('key', id)));
    return site.relay(`${id}/KR`, `the key at ${id} is being turned`, turns);
  });
  for (const signal of site.plant.signals.values()) if (signal.proved) shows(signal);
  return { shows, warns, keyTurned };
}
