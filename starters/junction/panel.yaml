# The control machine. Delete this file and Leverline makes much the same one by itself.
format: 1

levers:
  - { lever: 1, switch: 1, lamps: usual } # normal is the main line, and reverse the branch
  - { lever: 2, signals: [2R, 2LA, 2LB], lamps: usual } # left is westward, right is eastward, and centre is Stop
  - { lever: 3, switch: 3, lamps: transit } # only the lamp for "moving", which leaves an Uno enough pins
  - { lever: 4, signals: [4R, 4LA, 4LB], lamps: usual }

track_lamps: all # a lamp on the diagram for every section
