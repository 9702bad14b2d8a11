/** The command-line options that `run`, `bridge` and `why` share. */
import { type Command, InvalidArgumentError } from 'commander';

export const MQTT_PORT = 1883;
export const HTTP_PORT = 8080;
export const LOOPBACK = '127.0.0.1';

export function port(typed: string): number {
  if (/^\d+$/.test(typed) && Number(typed) <= 65_535) return Number(typed);
  throw new InvalidArgumentError('A port is a number up to 65535; 0 picks a free one.');
}

/** For an option that may be given again. */
export const another = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addBrokerLogin(command: Command): Command {
  return command
    .option('--broker-user <name>', 'log in to the broker as this user (or set LEVERLINE_BROKER_USER)')
    .option('--broker-password-file <file>', 'read its password here (or set LEVERLINE_BROKER_PASSWORD)')
    .option('--broker-ca <file>', "trust this certificate authority for the broker's TLS");
}
