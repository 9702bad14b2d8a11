format: 1
id: single-line
timing: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }
stations: [{ id: west }, { id: east, node: east-node }]
tracks:
  main:
    - { section: W }
    - { signal: 2R, faces: east, call_on: true }
    - { section: 1T, switch: 1 }
    - { section: 3T, switch: 3 }
    - { signal: 2L, faces: west }
    - { section: B1 }
    - { signal: 11, faces: west, automatic: true }
    - { signal: 12, faces: east, automatic: true }
    - { section: B2, switch: 9 }
    - { section: B3 }
    - { signal: 4L, faces: west }
    - { section: E, node: east-node }
  stub1: [{ switch: 1 }, { section: S1 }, { bumper: s1 }]
  stub3: [{ switch: 3 }, { section: S3 }, { bumper: s3 }]
  spur: [{ switch: 9 }, { section: SP, detected: false }, { bumper: spur }]
switches:
  9: { kind: hand }
locks:
  L9: { switches: 9, time: 20 s }
