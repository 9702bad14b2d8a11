format: 1
id: double-crossover
timing: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }
tracks:
  north:
    - { section: NW }
    - { signal: 2RA, faces: east }
    - { section: 1AT, switch: 1A }
    - { section: 3BT, switch: 3B }
    - { signal: 2LA, faces: west }
    - { section: NE }
  south:
    - { section: SW }
    - { signal: 2RB, faces: east }
    - { section: 3AT, switch: 3A }
    - { section: 1BT, switch: 1B }
    - { signal: 2LB, faces: west }
    - { section: SE }
  down: [{ switch: 1A }, { crossing: X }, { switch: 1B }]
  up: [{ switch: 3A }, { crossing: X }, { switch: 3B }]
switches:
  1A: { with: 1B }
  3A: { with: 3B }
