// A loopback proxy between MQTT clients and their broker, which can be cut, stalled, slowed and made to repeat itself.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { packetLength } from '../../bridge/mqtt/turnstile.ts';

const PUBLISH = 3;

export async function layCable(brokerPort: number) {
  const sockets = new Set<Socket>();
  const held: (() => void)[] = [];
  const faults = { delayMs: 0, duplicate: false };
  let state: 'sound' | 'cut' | 'stalled' = 'sound';

  const pass = (act: () => void) => {
    if (state === 'stalled') held.push(act);
    else if (faults.delayMs > 0) setTimeout(act, faults.delayMs);
    else act();
  };

  function carry(from: Socket, to: Socket) {
    let bytes = Buffer.alloc(0);
    sockets.add(from.setNoDelay(true));
    from.on('error', () => {});
    from.on('close', () => pass(() => to.end()));
    from.on('data', (chunk) => {
      bytes = Buffer.concat([bytes, chunk]);
      for (let length = packetLength(bytes, 0); length && length <= bytes.length; length = packetLength(bytes, 0)) {
        const packet = bytes.subarray(0, length);
        bytes = bytes.subarray(length);
        const twice = faults.duplicate && (packet[0] ?? 0) >> 4 === PUBLISH;
        pass(() => to.write(twice ? Buffer.concat([packet, packet]) : packet));
      }
    });
  }

  const server = createServer((near) => {
    if (state === 'cut') return near.destroy();
    const far = connect(brokerPort, '127.0.0.1');
    carry(near, far);
    carry(far, near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => {
    state = 'cut';
    held.length = 0;
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  onTestFinished(() => {
    cut();
    server.close();
  });
  return {
    url: `mqtt://127.0.0.1:${(server.address() as AddressInfo).port}`,
    faults,
    cut,
    /** Both ends stay open and hear nothing; all that they send is held. */
    stall() {
      state = 'stalled';
    },
    /** What was held now arrives. */
    mend() {
      state = 'sound';
      for (const act of held.splice(0)) act();
    },
  };
}
