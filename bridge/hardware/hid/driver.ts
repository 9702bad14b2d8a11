/** Keeps each USB HID board open for as long as it is plugged in, looking once a second. */
import { every } from '../clock.ts';
import type { Driver, Host } from '../device.ts';
import type { Board } from '../wiring/model.ts';
import { HidLink } from './link.ts';
import type { HidOptions } from './models.ts';
import { cureForLibrary, cureForOpening, open, type Plugged, pick, pluggedIn } from './usb.ts';

const SURVEY_MS = 1000;

export async function driveHid(boards: readonly Board<HidOptions>[], host: Host): Promise<Driver> {
  const links = new Map<string, HidLink>();
  let surveying: Promise<void> | undefined;

  async function attend(board: Board<HidOptions>, plugged: readonly Plugged[]): Promise<void> {
    const last = links.get(board.id);
    if (last?.isOpen) {
      // Not every system reports an unplug.
      const { path, name } = last.device;
      if (!plugged.some((device) => device.path === path)) last.lose(`${name} was unplugged; plug it in again`);
      return;
    }
    const device = pick(board.options, plugged);
    if (typeof device === 'string') {
      // What is plugged in next may have other habits.
      links.delete(board.id);
      return host.offline(board.id, device);
    }
    const [holder] = [...links].find(([, link]) => link.isOpen && link.device.path === device.path) ?? [];
    if (holder !== undefined) {
      return host.offline(board.id, `${device.name} is already board ${holder}; give each board its own port:`);
    }
    const handle = await open(device.path).catch((error) => host.offline(board.id, cureForOpening(device, error)));
    if (!handle) return;
    const link = new HidLink(board, host, device, handle, last?.isTalker ?? false);
    links.set(board.id, link);
    void link.start();
  }

  async function survey(): Promise<void> {
    const plugged = await pluggedIn().catch((error) => {
      for (const { id } of boards) if (!links.get(id)?.isOpen) host.offline(id, cureForLibrary(error));
    });
    if (plugged) for (const board of boards) await attend(board, plugged);
    surveying = undefined;
  }

  await survey();
  const cancel = every(host.clock, SURVEY_MS, () => {
    for (const link of links.values()) if (link.isOpen) link.checkAlive();
    surveying ??= survey();
  });
  return {
    write: (board, outputs) => links.get(board)?.write(outputs),
    async stop() {
      cancel();
      await surveying;
      await Promise.all([...links.values()].map((link) => link.stop()));
    },
  };
}
