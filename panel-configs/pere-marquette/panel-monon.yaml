# What is left of the mechanical tower at the Monon crossing. The derails are pipe-connected, so they are only reported.
format: 1
id: monon
name: Monon crossing

levers:
  - { lever: check, lock: check, name: Check lock, lamps: usual }
  - { lever: home, signals: [M1, M2], name: Home signals, lamps: usual }

lamps:
  - { lamp: derails, name: Derails closed, when: switch MD1 reverse, colour: yellow }

track_lamps: [monon-S, monon-X, monon-N, 8T]
