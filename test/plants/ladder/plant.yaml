format: 1
id: ladder
timing: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }
tracks:
  lead:
    - { section: A }
    - { signal: 2R, faces: east, call_on: true }
    - { section: LT, switch: [1, 3] }
    - { signal: 2LA, faces: west, dwarf: true }
    - { section: Y1 }
    - { bumper: one }
  two: [{ switch: 3 }, { signal: 2LB, faces: west, dwarf: true }, { section: Y2 }, { bumper: two }]
  three:
    - { switch: 1 }
    - { section: LT, shared: true, switch: 5 }
    - { signal: 2LC, faces: west, dwarf: true }
    - { section: Y3 }
    - { bumper: three }
  four: [{ switch: 5 }, { signal: 2LD, faces: west, dwarf: true }, { section: Y4 }, { bumper: four }]
