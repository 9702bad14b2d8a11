format: 1
id: wye
timing: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }
tracks:
  main:
    - { section: W }
    - { signal: 2R, faces: east }
    - { section: 1T, switch: 1 }
    - { section: M }
    - { section: 3T, switch: 3 }
    - { signal: 2L, faces: west }
    - { section: E }
  west-leg:
    - { switch: 1 }
    - { section: WL }
    - { section: 5T, switch: 5 }
    - { signal: 4L, faces: west }
    - { section: TAIL }
    - { bumper: tail }
  east-leg:
    - { switch: 5 }
    - { section: EL }
    - { switch: 3 }
switches:
  5: { faces: west }
