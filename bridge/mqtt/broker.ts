/** The embedded broker: aedes, with every session clean and every outside client behind a gate and the doorkeeper. */
import { createServer, type Server, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createServer as createTlsServer } from 'node:tls';
import { Aedes, type AedesPublishPacket, type Client, type ConnectPacket, type PublishPacket } from 'aedes';
import { writeToStream } from 'mqtt-packet';
import { addressOf, wordOf } from '../../engine/topics/table.ts';
import { Doorkeeper } from './access/doorkeeper.ts';
import type { User } from './access/roles.ts';
import { RETRY_MS } from './connection.ts';
import type { Endpoint } from './endpoint.ts';
import { matcherOf } from './filters.ts';
import { Gate } from './gate.ts';
import { HouseCall } from './house-call.ts';
import { Allowance, LIMITS } from './limits.ts';
import { type Certificate, listen } from './listen.ts';
import { RetainedStore } from './retained-store.ts';
import { serviceTopic } from './service-topics.ts';

export interface BrokerOptions {
  readonly doorkeeper?: Doorkeeper;
  readonly log?: (line: string) => void;
  /** Takes what outside clients may publish, which then does not reach this broker's subscribers. */
  readonly divert?: (topic: string, payload: string, retain: boolean) => void;
}

/** A client from outside this process. */
interface Visitor {
  readonly gate: Gate;
  readonly address: string;
  user?: User;
}

/** An MQTT 3.1.1 client cannot be told no, and would send the packet again for ever if it were hung up on. */
const NOWHERE = '$leverline/dropped';
/** After this process has stood still, what waited must be gone before its links call again. */
const BACKLOG_MS = RETRY_MS / 2;
const PORT_CURE = 'choose another with --mqtt-port N; if a broker has it, join that with --broker mqtt://localhost';

// The table of 65,536 ready-made numbers costs more memory and start-up time than it saves.
writeToStream.cacheNumbers = false;

export class Broker {
  forbiddenCount = 0;
  readonly #aedes: Aedes;
  readonly #doorkeeper: Doorkeeper;
  readonly #options: BrokerOptions;
  readonly #visitors = new Map<Duplex, Visitor>();
  readonly #houseCalls = new Set<HouseCall>();
  readonly #everVisited = new WeakMap<Duplex, Visitor>();
  readonly #retained = new RetainedStore();
  readonly #complaints = new Allowance(1 / 10, 10);
  #server: Server | undefined;

  private constructor(options: BrokerOptions) {
    this.#options = options;
    this.#doorkeeper = options.doorkeeper ?? new Doorkeeper();
    this.#aedes = new Aedes({
      // The gates pace each client, so nothing need wait in one queue that all share.
      concurrency: 0,
      persistence: this.#retained.asPersistence(),
      connectTimeout: 10_000,
      maxClientsIdLength: 1000,
      preConnect: (client, packet, done) => void this.#greet(client, packet).then(() => done(null, true)),
      authenticate: (client, _name, _password, done) => done(null, this.#isLetIn(client)),
      authorizePublish: (client, packet, done) => this.#screen(client, packet, done),
      authorizeForward: (client, packet) => this.#forward(client, packet),
    });
  }

  static async start(options: BrokerOptions = {}): Promise<Broker> {
    const broker = new Broker(options);
    await broker.#aedes.listen();
    return broker;
  }

  get clientCount(): number {
    return this.#visitors.size;
  }

  listen(host: string, port: number, certificate?: Certificate): Promise<number> {
    const accept = (socket: Socket): void => this.accept(socket.setNoDelay(true), socket.remoteAddress ?? '');
    this.#server = certificate ? createTlsServer(certificate, accept) : createServer(accept);
    return listen(this.#server, host, port, PORT_CURE);
  }

  /** Takes an outside client's connection. `user` has logged in already, on the page. */
  accept(socket: Duplex, address: string, user?: User): void {
    const said = new Set<string>();
    const gate = new Gate(socket, (fault) => {
      if (!said.has(fault)) this.#complain(`a client at ${address} ${fault}`);
      said.add(fault);
    });
    if (this.#aedes.closed || this.#visitors.size >= LIMITS.clients) {
      gate.destroy();
      return;
    }
    const visitor = { gate, address, user };
    this.#visitors.set(gate, visitor);
    this.#everVisited.set(gate, visitor);
    gate.once('close', () => this.#visitors.delete(gate));
    this.#aedes.handle(gate);
  }

  /** For clients in this process, which may publish anything. */
  endpoint(label: string): Endpoint {
    const onDrop = (): void => void setTimeout(() => this.#dropBacklogs(), BACKLOG_MS).unref();
    const house = { aedes: this.#aedes, retained: this.#retained, calls: this.#houseCalls, onDrop };
    return { label, inProcess: true, dial: (caller) => new HouseCall(house, caller) };
  }

  async stop(): Promise<void> {
    this.#server?.close();
    const closing = new Promise<void>((resolve) => this.#aedes.close(resolve));
    for (const gate of this.#visitors.keys()) gate.destroy();
    for (const call of this.#houseCalls) call.drop('the connection was closed');
    await closing;
  }

  #dropBacklogs(): void {
    for (const { gate } of this.#visitors.values()) gate.dropBacklog();
  }

  #complain(line: string): void {
    if (this.#complaints.take()) this.#options.log?.(line);
  }

  async #greet(client: Client, packet: ConnectPacket): Promise<void> {
    // A kept session would hand a node the orders that were given while it was away.
    packet.clean = true;
    if (packet.properties) packet.properties.sessionExpiryInterval = 0;
    const visitor = this.#visitors.get(client.conn);
    if (!visitor) return;
    if (this.#doorkeeper.needsLogin && !visitor.user && packet.username !== undefined) {
      visitor.user = await this.#doorkeeper.logIn(packet.username, String(packet.password ?? ''), visitor.address);
    }
    // A client id puts its last holder off the broker, so each user has ids of its own.
    const holder = visitor.user?.role === 'engine' ? '' : (visitor.user?.name ?? '');
    if (packet.clientId) packet.clientId = `${holder}/${packet.clientId}`;
    // A will is sent long after it was written, so it may stop a signal and command nothing else.
    if (packet.will?.topic.match(/^leverline\/.*\/set$/) && wordOf(String(packet.will.payload)) !== 'stop') {
      packet.will = undefined;
    }
  }

  #isLetIn(client: Client): boolean {
    const visitor = this.#visitors.get(client.conn);
    if (!this.#doorkeeper.needsLogin || visitor?.user) return true;
    // Not even the name is logged: people type passwords there.
    this.#complain(`a client at ${visitor?.address} gave a wrong name or password`);
    return false;
  }

  /** Wills come here too, after their client has gone. */
  #screen(client: Client | null, packet: PublishPacket, done: (error?: Error) => void): void {
    const visitor = client ? this.#everVisited.get(client.conn) : undefined;
    const { topic, payload, retain } = packet;
    let passes = false;
    if (client && visitor) {
      if (!this.#doorkeeper.mayWrite(visitor.user, topic)) this.#refuse(client, visitor, packet);
      else if (this.#options.divert) this.#options.divert(topic, String(payload), retain);
      else passes = true;
      if (retain && !this.#retained.hasRoomFor(topic, payload)) {
        this.#complain(`the broker's store is full, so a message from ${visitor.address} was not retained`);
        packet.retain = false;
      }
    }
    if (!passes) Object.assign(packet, { topic: NOWHERE, payload: '', retain: false });
    // A payload is a view of the whole chunk that it came in, which keeping it would keep too.
    if (packet.retain) packet.payload = Buffer.from(payload);
    // Aedes gives a QoS 1 packet a turn of the event loop. Any other, or a will, would overtake it without one.
    if (packet.qos === 1 && client && !client.closed) done();
    else setImmediate(done);
  }

  #refuse(client: Client, { address, user }: Visitor, { topic, payload }: PublishPacket): void {
    this.forbiddenCount++;
    const { plantId } = this.#doorkeeper;
    const target = plantId === undefined ? undefined : addressOf(plantId, topic);
    const reason =
      user && (!target || ['set', 'report', 'status'].includes(target.channel))
        ? `${user.name} has the role ${user.role}, and may not send that`
        : 'only the engine publishes there; send a control to .../set, or what a detector sees to .../report';
    this.#complain(`a client at ${address} published to ${JSON.stringify(topic.slice(0, 200))}: ${reason}`);
    if (!target || plantId === undefined || !client.connected || client.closed) return;
    const { kind, id, panel } = target;
    const hand = panel === undefined ? {} : { panel, [kind === 'button' ? 'button' : 'lever']: id };
    const refusal = JSON.stringify({ kind, id, control: String(payload).slice(0, 100), reason, ...hand });
    const refusals = serviceTopic(plantId, 'refusal');
    // It is sent to this client alone, so only if it listens there.
    if (!listensTo(client, refusals)) return;
    client.publish({ cmd: 'publish', topic: refusals, payload: refusal, qos: 0, retain: false, dup: false }, () => {});
  }

  #forward(client: Client, packet: AedesPublishPacket): AedesPublishPacket | null {
    const visitor = this.#visitors.get(client.conn);
    if (packet.topic === NOWHERE || (visitor && !this.#doorkeeper.mayRead(visitor.user, packet.topic))) return null;
    // Aedes lowers the QoS only for a filter with no wildcard, and a client holds QoS 2 back while later words pass it.
    if (packet.qos === 2 && !listensTo(client, packet.topic, 2)) packet.qos = 1;
    if (packet.brokerId) return packet;
    visitor?.gate.gather();
    // It comes from the store, which aedes reads ahead of its sending: a newer word may have gone out meanwhile.
    const payload = this.#retained.get(packet.topic)?.payload;
    return payload === undefined ? null : Object.assign(packet, { payload });
  }
}

function listensTo(client: Client, topic: string, leastQos = 0): boolean {
  const subscriptions = Object.entries<{ qos: number }>(Reflect.get(client, 'subscriptions') ?? {});
  return subscriptions.some(([filter, { qos }]) => qos >= leastQos && matcherOf(filter)(topic));
}
