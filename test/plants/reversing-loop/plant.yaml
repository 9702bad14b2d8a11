format: 1
id: reversing-loop
timing: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }
tracks:
  main:
    - { section: A }
    - { signal: 2R, faces: east }
    - { section: 1T, switch: 1 }
    - { signal: 2LA, faces: west }
    - { section: L1 }
    - { section: L2 }
    - { signal: 2LB, faces: east }
    - { switch: 1 }
switches:
  1: { faces: east }
