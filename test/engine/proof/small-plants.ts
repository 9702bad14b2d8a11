// Plants that are as small as each kind of circuit allows, so that hundreds of mutants can be proved.
import { plantOf } from '../../support/plants.ts';

const plant = (id: string, rest: string) =>
  plantOf(`format: 1
id: ${id}
timing: { release: 60 s, dwarf_release: 30 s, switch_throw: 9 s, clear_delay: 2 s }
stations: [{ id: field }]
${rest}`);

export const SMALL_PLANTS = {
  junction: plant(
    'junction',
    `tracks:
  main:
    - { section: A, node: N }
    - { signal: 2R, faces: east, call_on: true }
    - { section: B }
    - { section: 1T, switch: 1 }
    - { section: C }
    - { edge: east, shows: clear }
  branch: [{ switch: 1 }, { section: D }]
switches: { 1: { node: N } }`,
  ),
  diamond: plant(
    'diamond',
    `tracks:
  one: [{ section: A }, { signal: 2, faces: east, call_on: true }, { section: X, crossing: x }, { section: B }]
  other: [{ section: C }, { signal: 4, faces: east }, { section: Y, crossing: x }]
  third: [{ section: E }, { signal: 6, faces: east, automatic: true, call_on: true }, { section: Z, crossing: z }]
  fourth: [{ section: F }, { signal: 8, faces: east }, { section: W, crossing: z }]`,
  ),
  block: plant(
    'block',
    `tracks:
  main:
    - { section: A }
    - { signal: 2R, faces: east, call_on: true, follow_past: 11 }
    - { section: B }
    - { signal: 10, faces: west, automatic: true }
    - { signal: 11, faces: east, automatic: true }
    - { section: C }
    - { signal: 4L, faces: west }
    - { section: D }`,
  ),
  line: plant(
    'line',
    `tracks:
  main:
    - { section: A }
    - { signal: 2R, faces: east }
    - { section: 1T }
    - { signal: 2L, faces: west }
    - { section: B }
    - { use: intermediates, id: 10 }
    - { section: C }
    - { use: intermediates, id: 20 }
    - { section: D }
    - { signal: 4L, faces: west }
    - { section: E }`,
  ),
  apb: plant(
    'apb',
    `tracks:
  main:
    - { section: A }
    - { signal: 1, faces: east, automatic: true, absolute: true }
    - { section: B }
    - { signal: 3, faces: east, automatic: true }
    - { section: C }
    - { signal: 5, faces: east, automatic: true }
    - { section: D }
    - { signal: 6, faces: west, automatic: true, absolute: true }
    - { section: E }`,
  ),
  spur: plant(
    'spur',
    `tracks:
  main: [{ section: A }, { signal: 2R, faces: east, s_light: true, call_on: true }, { section: B }, { section: 5T, switch: 5 }]
  spur: [{ switch: 5 }, { section: S, siding: true }]
switches: { 5: { kind: hand } }
locks: { L5: { switches: 5, time: 20 s } }`,
  ),
  releases: plant(
    'releases',
    `tracks:
  keyed:
    - { section: A }
    - { signal: 1D, faces: east, automatic: true, proved: true }
    - { section: B }
    - { signal: 2R, faces: east, locking: key }
    - { section: 1T, switch: 1 }
  wound: [{ section: C }, { signal: 4R, faces: east, locking: clockwork }, { switch: 1 }]`,
  ),
  spring: plant(
    'spring',
    `tracks:
  main:
    - { section: Z }
    - { signal: 1, faces: east, automatic: true, overlap: C }
    - { section: A }
    - { signal: 3, faces: east, automatic: true }
    - { section: 1T, switch: 1 }
    - { section: C }
    - { signal: 9, faces: east, external: true }
    - { section: D }
  yard:
    - { section: Y }
    - { signal: 3B, faces: east, automatic: true, dwarf: true, takes_over: { from: 3, when: Y, after: 20 s } }
    - { switch: 1 }
switches: { 1: { kind: spring } }`,
  ),
};
