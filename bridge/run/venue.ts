/** What outlasts a reload of `run`: the broker, or the way to an outside one, and the HTTP server. */
import type { Doorkeeper } from '../mqtt/access/doorkeeper.ts';
import { Broker } from '../mqtt/broker.ts';
import type { BrokerLogin, Endpoint } from '../mqtt/endpoint.ts';
import type { Relay } from '../mqtt/relay.ts';
import { certificateFor, type ExposureOptions, hostToShow } from './exposure.ts';
import { type HttpOptions, HttpServer } from './http/server.ts';
import { type Lifetime, log } from './lifetime.ts';
import type { Route } from './part.ts';

export interface VenueOptions extends ExposureOptions, BrokerLogin {
  readonly broker?: string;
  readonly mqttPort: number;
  readonly httpPort: number;
  readonly allowHost?: readonly string[];
  readonly allowOrigin?: readonly string[];
}

export interface Venue {
  readonly endpoint: Endpoint;
  readonly pageUrl: string;
  readonly routes: Set<Route>;
  readonly broker?: Broker;
  readonly relay?: Relay;
}

export async function openVenue(
  options: VenueOptions,
  doorkeeper: Doorkeeper,
  reports: Pick<HttpOptions, 'trouble' | 'metrics'>,
  { atEnd }: Lifetime,
): Promise<Venue> {
  const certificate = certificateFor(options);
  const urlOf = (scheme: string, port: number): string =>
    `${scheme}${certificate ? 's' : ''}://${hostToShow(options.listen)}:${port}`;

  const serveHttp = async (mqtt: Broker | Relay): Promise<Pick<Venue, 'pageUrl' | 'routes'>> => {
    const welcome = { hosts: [options.listen, ...(options.allowHost ?? [])], origins: options.allowOrigin ?? [] };
    const accept: HttpOptions['accept'] = (socket, address, user) => mqtt.accept(socket, address, user);
    const http = new HttpServer({ ...reports, doorkeeper, welcome, certificate, log, accept });
    atEnd(() => http.stop());
    atEnd(() => mqtt.stop());
    const port = await http.listen(options.listen, options.httpPort);
    return { pageUrl: `${urlOf('http', port)}/`, routes: http.routes };
  };

  if (options.broker !== undefined) {
    // Loading the MQTT client is a good part of a start, and the embedded broker needs none.
    const [{ endpointOf }, { Relay }] = await Promise.all([import('../mqtt/endpoint.ts'), import('../mqtt/relay.ts')]);
    const endpoint = endpointOf(options.broker, options);
    const relay = new Relay(endpoint, doorkeeper, log);
    return { ...(await serveHttp(relay)), endpoint, relay };
  }
  const broker = await Broker.start({ doorkeeper, log });
  atEnd(() => broker.stop());
  const port = await broker.listen(options.listen, options.mqttPort, certificate);
  return { ...(await serveHttp(broker)), endpoint: broker.endpoint(urlOf('mqtt', port)), broker };
}
