# The small panel on the operator's desk at Franz, the only levers in 250 miles. It is wired direct.
# The record gives the crossing and the switch; the levers and their numbers are supplied.
format: 1
name: Franz

levers:
  - { lever: 1, switch: franz-E, lamps: usual }
  - { lever: 2, name: 2 CP, signals: [812, 812B, 811], lamps: usual }
  - { lever: 4, name: 4 AC, signals: [AC1, AC2], lamps: usual }

lamps:
  - { lamp: franz-otter, track: [franz-otter-1, franz-otter-2, franz-otter-3, otter-X] }

track_lamps: [franz-X, franz-WT, franz-main, franz-siding, franz-ET, algoma-S, algoma-X, algoma-N]

bells:
  - { bell: approach, approach: [franz-X, franz-otter-2, algoma-S, algoma-N] }
