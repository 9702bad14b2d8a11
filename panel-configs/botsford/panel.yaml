# The desk machine in Tower 2, half a mile west of the plant. Direct wire: a lever acts as it moves.
# It takes the 18 pins of one Arduino Uno.
format: 1
name: Botsford West End

colours: { signal: white, transit: white }

levers:
  - { lever: 1, column: 5, left: 1L, right: 1R, lamps: usual, buttons: call-on }
  - { lever: 5, column: 5, switch: 5, lamps: usual }
  - { lever: 7, column: 7, spare: true }
  - { lever: call, column: 7, name: Maintainer, call: botsford }
  - { lever: 2, column: 6, left: 2L, right: [2RA, 2RB], fleet: 2L, lamps: usual, buttons: call-on }
  - { lever: 6, column: 6, switch: 6, lamps: usual }

track_lamps: [5T, 6T]
