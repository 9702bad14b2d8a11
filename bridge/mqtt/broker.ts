/** The embedded broker. */
import { createServer, type Server } from 'node:net';
import { Aedes } from 'aedes';

export class Broker {
  #server: Server | undefined;
  readonly #aedes: Aedes;

  private constructor(aedes: Aedes) {
    this.#aedes = aedes;
  }

  static async start(): Promise<Broker> {
    return new Broker(await Aedes.createBroker());
  }

  async listen(host: string, port: number): Promise<number> {
    const server = createServer({ noDelay: true }, (socket) => this.#aedes.handle(socket));
    this.#server = server;
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve));
    const address = server.address();
    return typeof address === 'object' && address ? address.port : port;
  }

  async stop(): Promise<void> {
    this.#server?.close();
    await new Promise<void>((resolve) => this.#aedes.close(resolve));
  }
}
