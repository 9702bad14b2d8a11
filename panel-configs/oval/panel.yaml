# The control machine. Delete this file and Leverline makes much the same one by itself.
format: 1

levers:
  # A switch lever is normal or reverse. `usual` gives it a lamp for "moving" and one for "locked: hands off".
  - { lever: 1, switch: 1, lamps: usual }
  # A signal lever goes left for a westward train and right for an eastward one. Centre is Stop.
  - { lever: 2, signals: [2R, 2LA, 2LB], lamps: usual }
  - { lever: 3, switch: 3, lamps: usual }
  - { lever: 4, signals: [4RA, 4RB, 4L], lamps: usual }

# One lamp on the diagram for the two sections round the back ...
lamps:
  - { lamp: back, track: [A, B] }

# ... and one for every other.
track_lamps: all
