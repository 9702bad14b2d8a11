/** Loads every module in one of Leverline's own folders, so that adding a file there is all it takes. */
import { readdirSync } from 'node:fs';

/** In the order of their names. They end in .ts in a checkout, and in .js once built. */
export function modulesIn<Module>(folder: URL): Promise<Module[]> {
  const files = readdirSync(folder).filter((name) => /^[a-z-]+\.[jt]s$/.test(name));
  return Promise.all(files.sort().map((file) => import(new URL(file, folder).href)));
}
