// Track plans of the shapes that model railroads take, for the diagram's tests.
export const SHAPES: Record<string, string> = {
  oval: `
  main: [{ join: o }, { section: A }, { signal: 2R, faces: east }, { section: 1T, switch: 1 }, { signal: 2LA, faces: west },
    { section: M }, { signal: 4RA, faces: east }, { section: 3T, switch: 3 }, { signal: 4L, faces: west }, { section: B }, { join: o }]
  siding: [{ switch: 1 }, { signal: 2LB, faces: west, dwarf: true }, { section: S, siding: true },
    { signal: 4RB, faces: east, dwarf: true }, { switch: 3 }]`,
  'double oval': `
  outer: [{ join: o }, { section: A }, { signal: 2R, faces: east }, { section: 1T, switch: 1 }, { section: B }, { join: o }]
  inner: [{ join: i }, { section: C }, { signal: 4R, faces: east }, { section: 2T, switch: 2 }, { section: D }, { join: i }]
  over: [{ switch: 1 }, { switch: 2 }]`,
  'reversing loop': `
  main: [{ section: A }, { signal: 2R, faces: east }, { section: 1T, switch: 1 }, { signal: 2LA, faces: west },
    { section: L1 }, { section: L2 }, { signal: 2LB, faces: east }, { switch: 1 }]
switches: { 1: { faces: east } }`,
  wye: `
  main: [{ section: W }, { signal: 2R, faces: east }, { section: 1T, switch: 1 }, { signal: 2L, faces: west }, { section: M },
    { signal: 4R, faces: east }, { section: 3T, switch: 3 }, { signal: 4L, faces: west }, { section: E }]
  west-leg: [{ switch: 1 }, { section: WL }, { section: 5T, switch: 5 }, { signal: 6L, faces: west }, { section: TAIL }, { bumper: tail }]
  east-leg: [{ switch: 3 }, { section: EL }, { switch: 5 }]
switches: { 3: { faces: west } }`,
  'yard ladder': `
  main: [{ section: W }, { signal: 2R, faces: east }, { section: 1T, switch: 1 }, { section: M1 }, { section: M2 }, { section: E }]
  ladder: [{ switch: 1 }, { section: LT, switch: [3, 5, 7] }, { section: Y1 }, { bumper: one }]
  four: [{ switch: 3 }, { section: Y4 }, { bumper: four }]
  three: [{ switch: 5 }, { section: Y3 }, { bumper: three }]
  two: [{ switch: 7 }, { section: Y2 }, { bumper: two }]`,
  'double crossover': `
  north: [{ section: NW }, { signal: 2R, faces: east }, { section: NT, switch: [1, 4] }, { signal: 2L, faces: west }, { section: NE }]
  south: [{ section: SW }, { signal: 4R, faces: east }, { section: ST, switch: [3, 2] }, { signal: 4L, faces: west }, { section: SE }]
  down: [{ switch: 1 }, { crossing: x }, { switch: 2 }]
  up: [{ switch: 3 }, { crossing: x }, { switch: 4 }]
switches: { 1: { with: 2 }, 3: { with: 4 } }`,
  crossing: `
  north: [{ section: NW }, { section: N1 }, { signal: 2R, faces: east }, { section: NX, crossing: n }, { signal: 2L, faces: west }, { section: NE }, { section: N2 }, { section: N3 }]
  south: [{ section: SW }, { section: S1 }, { signal: 4R, faces: east }, { section: SX, crossing: s }, { signal: 4L, faces: west }, { section: SE }, { section: S2 }, { section: S3 }]
  other: [{ section: OW }, { signal: 6R, faces: east }, { section: OX, crossing: n }, { section: OY, crossing: s }, { signal: 6L, faces: west }, { section: OE }]`,
  'double slip': `
  one: [{ section: A }, { signal: 2R, faces: east }, { section: X, switch: [1, 3] }, { signal: 2L, faces: west }, { section: B }]
  from: [{ section: C }, { signal: 4R, faces: east }, { switch: 1 }]
  to: [{ switch: 3 }, { signal: 4L, faces: west }, { section: D }]`,
  'figure eight': `
  main: [{ join: o }, { section: A }, { signal: 2R, faces: east }, { section: X1, crossing: x }, { section: B },
    { signal: 4R, faces: east }, { section: X2, crossing: x }, { section: C }, { join: o }]`,
  'spurs with derails': `
  main: [{ section: W }, { signal: 2R, faces: east }, { section: A, switch: [1, 3] }, { section: B }, { section: C, switch: 5 }, { section: E }]
  mill: [{ bumper: mill, name: Mill }, { section: MILL }, { section: D1, derail: 1D }, { switch: 1 }]
  coal: [{ switch: 3 }, { section: A, shared: true }, { section: COAL }, { bumper: coal, name: Coal yard }]
  team: [{ bumper: team }, { section: TEAM }, { switch: 5 }]
switches: { 1: { kind: hand, with: 1D }, 3: { kind: hand }, 5: { kind: hand } }`,
};

export const shapeText = (name: string) => `format: 1\nid: shape\nname: ${name}\ntracks:${SHAPES[name]}\n`;
