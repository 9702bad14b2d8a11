# The machine at New Buffalo. Each field station has a column: a maintainer-call toggle, any lock lever, a signal lever
# (left is west), a switch lever, and the code button that sends them. Every lever number but 38 is supplied.
format: 1
name: New Buffalo

levers:
  - { lever: M2, call: porter, column: porter }
  - { lever: 1, signals: [1346, 1347, 1347B], lamps: clear, column: porter }
  - { lever: 2, switch: 2, lamps: transit, column: porter }

  - { lever: M6, call: michigan-city-west, column: michigan-city-west }
  - { lever: 4, lock: L4, lamps: usual, column: michigan-city-west }
  - { lever: 5, signals: [1273, 1272, 1272B], lamps: clear, column: michigan-city-west }
  - { lever: 6, switch: 6, lamps: transit, column: michigan-city-west }

  - { lever: M8, call: michigan-city-east, column: michigan-city-east }
  - { lever: 7, signals: [1261, 1261B, 1260], lamps: clear, column: michigan-city-east }
  - { lever: 8, switch: 8, lamps: transit, column: michigan-city-east }

  - { lever: M12, call: hold-out, column: hold-out }
  - { lever: 10, lock: [L10A, L10B], lamps: usual, column: hold-out }
  - { lever: 11, signals: [1245, 1246], lamps: clear, column: hold-out }

  - { lever: M16, call: new-buffalo-west, column: new-buffalo-west }
  - { lever: 15, signals: [1165, 1164, 1164B], lamps: clear, column: new-buffalo-west }
  - { lever: 16, switch: 16, lamps: transit, column: new-buffalo-west }

  # The middle of New Buffalo is wired direct: no code button lists these two.
  - { lever: 18, lock: L18, lamps: usual, column: new-buffalo }
  - { lever: 17, signals: [1153, 1152], lamps: clear, column: new-buffalo }

  - { lever: M20, call: new-buffalo-east, column: new-buffalo-east }
  - { lever: 19, signals: [1141, 1141B, 1140], lamps: clear, column: new-buffalo-east }
  - { lever: 20, switch: 20, lamps: transit, column: new-buffalo-east }

  - { lever: M24, call: sawyer-west, column: sawyer-west }
  - { lever: 22, lock: [L22A, L22B], lamps: usual, column: sawyer-west }
  - { lever: 23, signals: [1065, 1064, 1064B], lamps: clear, column: sawyer-west }
  - { lever: 24, switch: 24, lamps: transit, column: sawyer-west }

  - { lever: M26, call: sawyer-east, column: sawyer-east }
  - { lever: 28, lock: [L28A, L28B], lamps: usual, column: sawyer-east }
  - { lever: 25, signals: [1053, 1053B, 1052], lamps: clear, column: sawyer-east }
  - { lever: 26, switch: 26, lamps: transit, column: sawyer-east }

  - { lever: M30, call: livingston-west, column: livingston-west }
  - { lever: 29, signals: [979, 978, 978B], lamps: clear, column: livingston-west }
  - { lever: 30, switch: 30, lamps: transit, column: livingston-west }

  - { lever: M32, call: livingston-east, column: livingston-east }
  - { lever: 31, signals: [967, 967B, 966], lamps: clear, column: livingston-east }
  - { lever: 32, switch: 32, lamps: transit, column: livingston-east }

  - { lever: M36, call: vine, column: vine }
  - { lever: 35, signals: [919, 918, 918B], lamps: clear, column: vine }
  - { lever: 36, switch: 36, lamps: transit, column: vine }

  - { lever: M38, call: st-joseph, column: st-joseph }
  - { lever: 37, signals: [881, 881B, 880], lamps: clear, column: st-joseph }
  - { lever: 38, switch: 38, lamps: transit, column: st-joseph }

buttons:
  - { button: C2, code: [M2, 1, 2], column: porter }
  - { button: C6, code: [M6, 4, 5, 6], column: michigan-city-west }
  - { button: C8, code: [M8, 7, 8], column: michigan-city-east }
  - { button: C12, code: [M12, 10, 11], column: hold-out }
  - { button: C16, code: [M16, 15, 16], column: new-buffalo-west }
  - { button: C20, code: [M20, 19, 20], column: new-buffalo-east }
  - { button: C24, code: [M24, 22, 23, 24], column: sawyer-west }
  - { button: C26, code: [M26, 28, 25, 26], column: sawyer-east }
  - { button: C30, code: [M30, 29, 30], column: livingston-west }
  - { button: C32, code: [M32, 31, 32], column: livingston-east }
  - { button: C36, code: [M36, 35, 36], column: vine }
  - { button: C38, code: [M38, 37, 38], column: st-joseph }

# Two lamps a block, which change over half way between stations.
lamps:
  - { lamp: porter-michigan-city-W, track: [1346T, 1321T] }
  - { lamp: porter-michigan-city-E, track: [1309T, 1297T, 4T, 1276T] }
  - { lamp: michigan-city-hold-out-W, track: 1260T }
  - { lamp: michigan-city-hold-out-E, track: [10AT, 1250T, 10BT] }
  - { lamp: hold-out-new-buffalo-W, track: [1245T, 1217T] }
  - { lamp: hold-out-new-buffalo-E, track: [1204T, 1191T] }
  - { lamp: new-buffalo-sawyer-W, track: [1140T, 1115T] }
  - { lamp: new-buffalo-sawyer-E, track: [22AT, 1103T, 22BT, 1100T, 1091T] }
  - { lamp: sawyer-livingston-W, track: [1052T, 1027T, 28AT] }
  - { lamp: sawyer-livingston-E, track: [1018T, 28BT, 1013T, 1003T] }
  - { lamp: livingston-vine-W, track: 966T }
  - { lamp: livingston-vine-E, track: 943T }
  - { lamp: south-main-W, track: 919T }
  - { lamp: south-main-E, track: 897T }
  - { lamp: north-main-W, track: 918T }
  - { lamp: north-main-E, track: 900T }

# Every other detected section has a lamp of its own: switches, mains at stations, and each half of a siding.
track_lamps: all
