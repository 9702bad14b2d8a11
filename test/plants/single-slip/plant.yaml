format: 1
id: single-slip
timing: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }
tracks:
  one:
    - { section: A }
    - { signal: 2RA, faces: east }
    - { section: ST, switch: [1, 3] }
    - { signal: 2LA, faces: west }
    - { section: C }
  in: [{ section: B }, { signal: 2RB, faces: east }, { switch: 1 }]
  out: [{ switch: 3 }, { signal: 2LB, faces: west }, { section: D }]
slips:
  - { switches: [1, 3], without: [normal, reverse] }
