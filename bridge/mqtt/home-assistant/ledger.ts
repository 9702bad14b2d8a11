/** Remembers which entities Home Assistant was told of, since it drops one only when told that it has gone. */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { type Discovery, plantDeviceId } from './discovery.ts';

const entities = z.object({ components: z.record(z.string(), z.object({ platform: z.string() })) });
const ledgerFile = z.object({ format: z.literal(1), devices: z.record(z.string(), entities) });

type Entities = z.output<typeof entities>;

export function ledgerFileOf(plantId: string, stateFolder: string | undefined): string {
  const home = process.env.XDG_STATE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.local', 'state');
  return join(stateFolder ?? join(home, 'leverline'), 'home-assistant', `${plantDeviceId(plantId)}.json`);
}

function parsed<T>(schema: z.ZodType<T>, read: () => string): T | undefined {
  try {
    return schema.parse(JSON.parse(read()));
  } catch {
    return undefined;
  }
}

export class Ledger {
  /** For each device, the entities that it has lost. */
  readonly departed = new Map<string, Entities>();
  readonly #discovery: Discovery;
  readonly #file: string;

  /** The embedded broker stores nothing between runs, so the ledger is kept in a file. A damaged one counts as empty. */
  constructor(discovery: Discovery, file: string) {
    this.#discovery = discovery;
    this.#file = file;
    const { devices = {} } = parsed(ledgerFile, () => readFileSync(file, 'utf8')) ?? {};
    for (const [id, device] of Object.entries(devices)) this.#note(id, device);
  }

  /** Takes a config that the broker had stored, and says whether it tells of a departure that was not known. */
  noteStored(id: string, payload: string): boolean {
    const device = parsed(entities, () => payload);
    return device !== undefined && this.#note(id, device);
  }

  save(): void {
    const devices: Record<string, Entities> = {};
    for (const [id, device] of [...this.departed, ...this.#discovery]) {
      devices[id] = { components: { ...devices[id]?.components, ...entities.parse(device).components } };
    }
    mkdirSync(dirname(this.#file), { recursive: true });
    writeFileSync(`${this.#file}.new`, JSON.stringify({ format: 1, devices }));
    renameSync(`${this.#file}.new`, this.#file);
  }

  #note(id: string, { components }: Entities): boolean {
    const [current, known] = [this.#discovery.get(id), this.departed.get(id)];
    const gone = Object.entries(components).filter(([key]) => !current?.components[key] && !known?.components[key]);
    const isNews = gone.length > 0 || !(current ?? known);
    if (isNews) this.departed.set(id, { components: { ...known?.components, ...Object.fromEntries(gone) } });
    return isNews;
  }
}
