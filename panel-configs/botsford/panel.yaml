# The desk machine in Tower 2, half a mile west of the plant. Direct wire: a lever acts as it moves.
# It takes the 18 pins of one Arduino Uno.
format: 1
name: Botsford West End

colours: { signal: white, transit: white }

levers:
  - { lever: 1, left: 1L, right: 1R, lamps: usual, buttons: call-on }
  - { lever: 2, left: 2L, right: [2RA, 2RB], fleet: 2L, lamps: usual, buttons: call-on }
  - { lever: 5, switch: 5, lamps: usual }
  - { lever: 6, switch: 6, lamps: usual }
  - { lever: 7, spare: true }
  - { lever: call, name: Maintainer, call: botsford }

track_lamps: [5T, 6T]
