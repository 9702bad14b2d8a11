// The engine, the embedded broker and the hardware bridge in one process, all on emulated time.

import { FileError } from '../../bridge/config/errors.ts';
import { parseYaml } from '../../bridge/config/yaml-file.ts';
import type { Driver, Host } from '../../bridge/hardware/device.ts';
import { firmataOn } from '../../bridge/hardware/firmata/device.ts';
import { startHardware } from '../../bridge/hardware/hardware.ts';
import { buildWiring } from '../../bridge/hardware/wiring/build.ts';
import type { Board } from '../../bridge/hardware/wiring/model.ts';
import { nodesOf } from '../../bridge/hardware/wiring/nodes.ts';
import { Broker } from '../../bridge/mqtt/broker.ts';
import { Link, type LinkOptions } from '../../bridge/mqtt/link.ts';
import { serviceTopic } from '../../bridge/mqtt/service-topics.ts';
import type { Railroad } from '../../engine/engine.ts';
import { Engine } from '../../engine/engine.ts';
import { hasErrors } from '../../engine/files/problem.ts';
import { defaultPanel } from '../../engine/office/default-panel.ts';
import type { Message, Outcome } from '../../engine/topics/message.ts';
import { addressOf, rootOf } from '../../engine/topics/table.ts';
import { BuiltBoard } from './built-board.ts';
import { EmulatedPorts, EmulatedTime } from './emulated-time.ts';
import { plantOf, SIDING } from './plants.ts';

export function railroadOf(plantYaml = SIDING): Railroad {
  const plant = plantOf(plantYaml);
  return { plant, panels: [defaultPanel(plant)] };
}

export function boardsOf(railroad: Railroad, wiringYaml: string): Board[] {
  const file = parseYaml('wiring.yaml', wiringYaml);
  const { boards, problems } = buildWiring(file.data, railroad);
  if (hasErrors(problems)) throw new FileError(file.locate(problems));
  return boards;
}

/** `connect` takes the place of every board's driver; without it they are Unos, to be plugged in with `plugIn`. */
export async function startWired(
  railroad: Railroad,
  wired: readonly Board[],
  connect?: (boards: readonly Board[], host: Host) => Promise<Driver>,
) {
  const { plant } = railroad;
  const time = new EmulatedTime();
  const ports = new EmulatedPorts(time);
  const device = { ...firmataOn(ports), ...(connect && { connect }) };
  const boards = wired.map((board) => ({ ...board, device }));
  const broker = await Broker.start();
  const links: Link[] = [];
  const linkOf = (options: LinkOptions) => {
    links.push(new Link(broker.endpoint('test'), plant.id, options));
    return links[links.length - 1];
  };

  const engine = new Engine(railroad, { nodes: boards.flatMap(nodesOf) });
  const status = serviceTopic(plant.id, 'status');
  const link = linkOf({ name: 'engine' });
  /** Every control, report and status that reached the engine, as `lever 1 set reverse`. */
  const heard: string[] = [];
  const publish = ({ changes }: Outcome) => {
    for (const change of changes) link.publish(change);
  };
  const take = (message: Message) => publish(engine.step(message, time.nowMs()));
  await link.subscribeRaw(`${rootOf(plant.id)}/#`, (topic, word) => {
    const address = addressOf(plant.id, topic);
    if (!address || address.channel === 'state' || address.channel === 'order') return;
    heard.push(`${address.kind} ${address.id} ${address.channel} ${word}`);
    take({ ...address, word });
  });
  time.runners.add(() => (engine.nextDueMs() ?? Infinity) <= time.nowMs() && publish(engine.advance(time.nowMs())));
  publish({ changes: engine.states(), refusals: [] });
  link.publishRaw(status, 'online', { retain: true });

  const log: string[] = [];
  const hardware = await startHardware(boards, { connect: linkOf, clock: time, log: (line) => log.push(line) });
  await Promise.all([import('firmata-io'), import('johnny-five')]);

  return {
    time,
    ports,
    engine,
    heard,
    log,
    /** Gives the engine a message as a scenario words it: `report track WA clear`. */
    tell(...steps: string[]) {
      for (const step of steps) {
        const [channel, kind, id, word] = step.split(' ');
        take({ channel: channel as Message['channel'], kind, id, word });
      }
    },
    /** Publishes as the engine would. */
    publish: (message: Message, retain?: boolean) => link.publish(message, retain ? { retain } : {}),
    engineIs: (word: 'online' | 'offline') => link.publishRaw(status, word, { retain: true }),
    plugIn(index: number, hex: string, path: string, listing = {}) {
      const built = new BuiltBoard(boards[index], hex);
      ports.plugIn(built.uno, path, listing);
      return built;
    },
    /** Waits for the board's next word that it is online or offline. */
    async status(id: string, word: string) {
      const from = heard.length;
      await time.until(() => heard.includes(`node ${id} status ${word}`, from));
    },
    async stop() {
      let done = false;
      void hardware.stop().then(() => {
        done = true;
      });
      await time.until(() => done);
      await Promise.all(links.map((each) => each.close()));
      await broker.stop();
    },
  };
}
