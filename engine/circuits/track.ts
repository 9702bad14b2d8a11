/** A track circuit. Occupied is believed at once and clear after a delay; unknown is neither clear nor a train. */
import type { Section } from '../plant/model.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import { type Site, saying } from './site.ts';
import { toggle } from './toggle.ts';

export interface Track {
  readonly clear: Contact;
  /** Evidence of a train. Only this releases anything or sets a directional stick. */
  readonly train: Contact;
  /** Closed for the one pass in which a train arrives. */
  readonly entered: Contact;
  /** Closed for the one pass in which a train is known to have gone. */
  readonly left: Contact;
  readonly blocked: Contact;
  /** Relays that say why it is not clear. */
  readonly causes: readonly Contact[];
}

export type Tracks = (section: Section) => Track;

function undetectedTrack(site: Site, id: string, blocked: Contact): Track {
  const unrestricted = not(saying(site, `${id}/TUK`, `track ${id} has no detector`, ALWAYS));
  site.output({ kind: 'track', id, choices: [], otherwise: 'unknown', unrestricted });
  return { clear: ALWAYS, train: NEVER, entered: NEVER, left: NEVER, blocked, causes: [] };
}

export function trackCircuit(site: Site, { id, detected }: Section): Track {
  const { all, any, none, relay } = site;
  const blocked = toggle(site, 'track-block', id, `track ${id} is blocked`);
  if (!detected) return undetectedTrack(site, id, blocked);
  const reports = site.listen('track', id, ['occupied', 'clear']);
  const silenced = site.silenced('track', id);
  const saysClear = all(reports('clear'), none(...silenced));
  const { clearDelayMs } = site.plant.timing;
  const timer = clearDelayMs > 0 ? site.timer(`${id}/T-TE`, clearDelayMs) : undefined;
  if (timer) site.feed(timer, saysClear);
  const lasted = timer ?? ALWAYS;
  const settling = saying(site, `${id}/TSK`, 'until its clear report has lasted', all(saysClear, not(lasted)), {
    timer,
  });

  const wasTrain = site.memory(`${id}/TK`);
  const seen = any(reports('occupied'), all(wasTrain, saysClear, not(lasted)));
  const train = site.feed(wasTrain, saying(site, `${id}/TK`, `track ${id} is occupied`, seen, { details: [settling] }));
  const neither = all(not(train), not(all(saysClear, lasted)));
  const unknown = saying(site, `${id}/TU`, `track ${id} is not known to be clear`, neither, {
    details: [...silenced, settling],
  });
  const clear = relay(`${id}/TP`, `track ${id} is clear`, none(train, unknown));
  const choices = [
    ['occupied', train],
    ['clear', clear],
  ] as const;
  const unrestricted = any(clear, reports('occupied'));
  site.output({ kind: 'track', id, choices, otherwise: 'unknown', unrestricted });
  const [entered, left] = [all(train, not(wasTrain)), all(wasTrain, clear)];
  return { clear, train, entered, left, blocked, causes: [train, unknown] };
}

export const allClear = (site: Site, tracks: Tracks, sections: Iterable<Section>): Contact =>
  site.all(...[...sections].map((section) => tracks(section).clear));
