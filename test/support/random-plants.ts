// Seeded plants of every shape: lines and ovals with sidings, crossovers, ladders, loops, spurs and crossings.
import { buildPlant } from '../../engine/plant/build.ts';
import type { Plant } from '../../engine/plant/model.ts';

type Item = Record<string, unknown>;

/** Numbers in [0, 1) from a seed. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function draw(seed: number) {
  const random = seeded(seed);
  const chance = (odds: number) => random() < odds;
  const upTo = (count: number) => Math.floor(random() * count);
  const pick = <T>(choices: readonly T[]) => choices[upTo(choices.length)] as T;
  let serial = 0;
  const tracks: Record<string, Item[]> = {};
  const switches: Record<string, Item> = {};
  const locks: Record<string, Item> = {};
  const section = (more: Item = {}): Item => ({ section: `T${++serial}`, ...more });
  const points = (kind = pick(['power', 'power', 'power', 'hand', 'spring'])) => {
    const id = `W${++serial}`;
    switches[id] = { kind };
    return id;
  };
  const insert = (track: Item[], item: Item, from = 1) => {
    const at = from + upTo(track.length - from);
    track.splice(at, 0, item);
    return at;
  };

  const mains = Array.from({ length: 1 + upTo(2) }, (_, at) => {
    tracks[`main${at}`] = Array.from({ length: 3 + upTo(2) }, () => section());
    return tracks[`main${at}`] as Item[];
  });
  const ends = new Map<Item[], [Item[], Item[]]>();
  const features = {
    siding(main: Item[]) {
      const [west, east] = [points(), points()];
      insert(main, section({ switch: east }), insert(main, section({ switch: west })) + 1);
      tracks[`siding${serial}`] = [{ switch: west }, section({ siding: true }), { switch: east }];
    },
    crossover(main: Item[]) {
      const kind = pick(['power', 'power', 'hand']);
      const [one, other] = [points(kind), points(kind)];
      if (chance(0.7)) switches[one] = { kind, with: other, signalled: true };
      insert(main, section({ switch: one }));
      insert(pick(mains), section({ switch: other }));
      tracks[`crossover${serial}`] = [{ switch: one }, { switch: other }];
    },
    ladder(main: Item[]) {
      const rungs = Array.from({ length: 2 + upTo(2) }, () => points('power'));
      insert(main, section({ switch: rungs }));
      for (const id of rungs) tracks[`yard${id}`] = [{ switch: id }, section(), { bumper: `B${id}` }];
    },
    spur(main: Item[]) {
      const id = points('hand');
      if (chance(0.6)) locks[`L${id}`] = { switches: [id], time: '20 s' };
      insert(main, section({ switch: id }));
      tracks[`spur${id}`] = chance(0.5) ? [{ switch: id }, section()] : [section(), { switch: id }];
    },
    crossing(main: Item[]) {
      const crossing = `X${++serial}`;
      insert(main, section({ crossing }));
      tracks[`across${crossing}`] = [section(), section({ crossing }), section()];
    },
  };
  for (let count = 1 + upTo(3); count > 0; count--) pick(Object.values(features))(pick(mains));
  for (const [at, main] of mains.entries()) {
    if (chance(0.2)) ends.set(main, [[{ join: `ring${at}` }], [{ join: `ring${at}` }]]);
    else if (chance(0.25)) {
      const id = points();
      switches[id] = { ...switches[id], faces: 'east' };
      main.push(section({ switch: id }), section(), section());
      ends.set(main, [[], [{ switch: id }]]);
    }
  }

  const signal = (faces: string): Item[] => {
    if (chance(0.45)) return [];
    const automatic = chance(0.35);
    const locking = pick(['approach', 'approach', 'approach', 'time', 'key', 'clockwork']);
    return [
      {
        signal: `S${++serial}`,
        faces,
        automatic,
        absolute: chance(0.25),
        dwarf: chance(0.2),
        call_on: chance(0.3),
        locking,
      },
    ];
  };
  for (const [name, items] of Object.entries(tracks)) {
    const [before = [], after = []] = ends.get(items) ?? [];
    const hasSections = items.some((item) => 'section' in item);
    const signalled = items.flatMap((item, at) =>
      at > 0 && hasSections && !('bumper' in item) ? [...signal('west'), ...signal('east'), item] : [item],
    );
    tracks[name] = [...before, ...signalled, ...after];
  }
  const timing = { release: '30 s', dwarf_release: '15 s', switch_throw: '4 s', clear_delay: pick(['0 s', '2 s']) };
  return { format: 1, id: `random-${seed}`, timing, stations: [{ id: 'field' }], tracks, switches, locks };
}

/** A plant file's data, which `yaml.stringify` turns into the file. */
export function randomPlantData(seed: number): object {
  const data = draw(seed);
  // An automatic signal may not lead over a power switch, so any that does becomes controlled.
  for (const { origin, message } of buildPlant(data).problems) {
    const item = data.tracks[String(origin[1])]?.[Number(origin[2])];
    if (item && message.includes('cannot lock')) item.automatic = false;
  }
  return data;
}

export function randomPlant(seed: number): Plant {
  const { plant, problems } = buildPlant(randomPlantData(seed));
  if (!plant) throw new Error(`seed ${seed}: ${problems.map(({ message }) => message).join('\n')}`);
  return plant;
}
