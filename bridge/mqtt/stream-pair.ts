/** Two streams joined back to back: a connection to a broker in the same process. */
import { Duplex } from 'node:stream';

function joinedTo(other: () => Duplex): Duplex {
  return new Duplex({
    allowHalfOpen: false,
    writableHighWaterMark: Number.MAX_SAFE_INTEGER,
    read() {},
    writev(chunks, done) {
      other().push(Buffer.concat(chunks.map(({ chunk }) => chunk)));
      done();
    },
    final(done) {
      other().push(null);
      done();
    },
    destroy(_error, done) {
      other().push(null);
      done(null);
    },
  });
}

export function streamPair(): [Duplex, Duplex] {
  const near: Duplex = joinedTo(() => far);
  const far: Duplex = joinedTo(() => near);
  return [near, far];
}
