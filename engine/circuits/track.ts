/** A track circuit. Occupied is believed at once and clear after a delay; unknown is neither clear nor a train. */
import type { Section } from '../plant/model.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Site } from './site.ts';
import { toggle } from './toggle.ts';

export interface Track {
  readonly clear: Contact;
  /** Evidence of a train. Only this releases anything or sets a directional stick. */
  readonly train: Contact;
  /** Closed for the one pass in which a train arrives. */
  readonly entered: Contact;
  readonly blocked: Contact;
  /** Relays that say why it is not clear. */
  readonly causes: readonly Contact[];
}

export type Tracks = (section: Section) => Track;

export function trackCircuit(site: Site, { id, detected }: Section): Track {
  const { all, any, none, relay } = site;
  const blocked = toggle(site, 'track-block', id, `track ${id} is blocked`);
  if (!detected) {
    site.output({ kind: 'track', id, choices: [], otherwise: 'unknown' });
    return { clear: ALWAYS, train: NEVER, entered: NEVER, blocked, causes: [] };
  }
  const reports = site.listen('track', id, ['occupied', 'clear']);
  const silenced = site.silenced('track', id);
  const saysClear = all(reports('clear'), none(...silenced));
  const { clearDelayMs } = site.plant.timing;
  const lasted = clearDelayMs > 0 ? site.timer(`${id}/T-TE`, clearDelayMs) : ALWAYS;
  if (clearDelayMs > 0) site.feed(lasted, saysClear);

  const wasTrain = site.memory(`${id}/TK`);
  const occupied = `track ${id} is occupied`;
  const seen = any(reports('occupied'), all(wasTrain, saysClear, not(lasted)));
  const train = site.feed(wasTrain, relay(`${id}/TK`, occupied, seen, { closed: occupied }));
  const doubtful = `track ${id} is not known to be clear`;
  const neither = all(not(train), not(all(saysClear, lasted)));
  const unknown = relay(`${id}/TU`, doubtful, neither, { closed: doubtful, details: silenced });
  const clear = relay(`${id}/TP`, `track ${id} is clear`, none(train, unknown));
  const choices = [
    ['occupied', train],
    ['clear', clear],
  ] as const;
  site.output({ kind: 'track', id, choices, otherwise: 'unknown', unrestricted: clear });
  return { clear, train, entered: all(train, not(wasTrain)), blocked, causes: [train, unknown] };
}

export const allClear = (site: Site, tracks: Tracks, sections: Iterable<Section>): Contact =>
  site.all(...[...sections].map((section) => tracks(section).clear));
