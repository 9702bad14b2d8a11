# The control machine. Delete this file and Leverline makes much the same one by itself.
format: 1

levers:
  - { lever: 1, switch: 1, lamps: usual } # normal is platform 1, and reverse platform 2
  - { lever: 2, signals: [2RA, 2RB, 2L], lamps: usual } # left is westward, right is eastward, and centre is Stop
  - { lever: 3, switch: 3, lamps: usual }
  - { lever: 4, left: [4LA, 4LB], right: 4R, lamps: usual } # both ways out of the loop are on the left

lamps:
  - { lamp: loop, track: [L1, L2] } # one lamp for two sections

track_lamps: all # and one on the diagram for every other
