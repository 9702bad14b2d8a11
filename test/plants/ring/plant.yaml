format: 1
id: ring
timing: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }
tracks:
  main:
    - { join: ring }
    - { signal: 1, faces: east, automatic: true }
    - { section: A }
    - { signal: 2, faces: east, automatic: true }
    - { section: B }
    - { signal: 3, faces: east, automatic: true }
    - { section: C }
    - { join: ring }
