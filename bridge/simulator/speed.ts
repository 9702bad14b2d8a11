/** How fast simulated time may run against the clock. */

/** Beyond this a busy computer answers too late, in railway time, for a train that is braking. */
export const FASTEST = 200;

export const SPEEDS = `a number of times faster than the clock, up to ${FASTEST}; 0 pauses`;

export function readSpeed(typed: string): number | undefined {
  const speed = /^(\d+|\d*\.\d+)$/.test(typed) ? Number(typed) : Number.NaN;
  return speed <= FASTEST ? speed : undefined;
}
