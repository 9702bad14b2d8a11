/** The part of firmata-io that is used here: the package has no types of its own. */
declare module 'firmata-io' {
  import type { EventEmitter } from 'node:events';

  interface Io extends EventEmitter {
    readonly isReady: boolean;
    readonly versionReceived: boolean;
    readonly firmware: { name?: string; version?: { major: number; minor: number } };
    readonly pins: { supportedModes: number[] }[];
    readonly analogPins: number[];
    readonly ports: number[];
    readonly reportVersionTimeoutId: NodeJS.Timeout;
    reportVersion(answered: () => void): void;
    reportDigitalPin(pin: number, wanted: 0 | 1): void;
    clearSysexResponse(command: number): void;
    sysexResponse(command: number, handler: (this: Io, bytes: number[]) => void): void;
  }

  const firmata: { Firmata: new (transport: EventEmitter) => Io };
  export default firmata;
  export type { Io };
}
