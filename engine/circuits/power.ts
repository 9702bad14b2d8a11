/** AC power: each station's own report, the district that feeds it, and the batteries that carry it meanwhile. */
import type { District } from '../plant/model.ts';
import { indexBy } from '../plant/multimap.ts';
import { type Contact, not } from '../relays/circuit.ts';
import { annunciator } from './annunciator.ts';
import { once, type Site } from './site.ts';

interface Feed {
  readonly live: Contact;
  readonly dead: Contact;
}

/** A failure stands until power is reported back; losing the report does not end it. */
const failure = (site: Site, name: string, words: string, fails: Contact, returns: Contact): Contact =>
  site.stick(name, words, (was) => site.any(fails, site.all(was, not(returns))), { kept: true, closed: words });

function districtCircuit(site: Site, { id, name, batteryMs }: District): Feed {
  const { all, any, none } = site;
  const reports = site.listen('feed', id, ['on', 'standby', 'off']);
  const heard = none(...site.silenced('feed', id));
  const [on, standby, off] = [all(reports('on'), heard), all(reports('standby'), heard), reports('off')];
  const live = any(on, standby);
  const words = `the feed of district ${name} has failed`;
  annunciator(site, `feed-${id}`, words, failure(site, `${id}/FPO`, words, any(off, standby), on), true);
  const choices = [
    ['off', off],
    ['standby', standby],
    ['on', on],
  ] as const;
  site.output({ kind: 'feed', id, choices, otherwise: 'unknown' });

  const onBattery = failure(site, `${id}/FB`, `district ${name} is on battery`, off, live);
  const spent = site.timer(`${id}/FB-TE`, batteryMs, { kept: true });
  site.feed(spent, onBattery);
  site.output({
    kind: 'battery',
    id,
    choices: [['flat', all(onBattery, spent)]],
    otherwise: 'charged',
    countdown: spent,
  });
  return { live, dead: off };
}

export function powerCircuits(site: Site): void {
  const { all, any, none, plant } = site;
  const feedOf = once((district: District) => districtCircuit(site, district));
  for (const district of plant.districts.values()) feedOf(district);
  const districtsOf = indexBy(plant.districts.values(), (district) => district.stations);
  for (const station of plant.stations.values()) {
    const { id, name } = station;
    const reports = site.listen('power', id, ['on', 'off']);
    const on = all(reports('on'), none(...site.silenced('power', id)));
    const words = `AC power is off at ${name}`;
    annunciator(site, `power-${id}`, words, failure(site, `${id}/PO`, words, reports('off'), on), true);
    const feeds = (districtsOf.get(station) ?? []).map(feedOf);
    const unfed = feeds.length > 0 ? [all(...feeds.map(({ dead }) => dead))] : [];
    const choices = [
      ['off', any(reports('off'), ...unfed)],
      ['on', any(on, ...feeds.map(({ live }) => live))],
    ] as const;
    site.output({ kind: 'power', id, choices, otherwise: 'unknown' });
  }
}
