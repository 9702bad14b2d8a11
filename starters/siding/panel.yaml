# The control machine. Delete this file and Leverline makes much the same one by itself.
format: 1

levers:
  - { lever: 1, switch: 1, lamps: usual } # normal is the main, and reverse the siding
  - { lever: 2, signals: [2R, 2LA, 2LB], lamps: usual } # left is westward, right is eastward, and centre is Stop
  - { lever: 3, switch: 3, lamps: usual } # `usual` gives a lamp for "moving", and one for "locked: hands off"
  - { lever: 4, signals: [4RA, 4RB, 4L], lamps: usual } # it clears whichever signal the switch is lined for

track_lamps: all # a lamp on the diagram for every section
