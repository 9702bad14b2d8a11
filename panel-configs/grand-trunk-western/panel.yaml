# Two interlocked desk levers and an illuminated diagram, in the station at Valparaiso.
# Left is eastward and right westward. For a dwarf, throw lever 2 first and then lever 1 the same way.
format: 1
name: Valparaiso

levers:
  - { lever: 1, column: 1, left: 504, right: 553 }
  - { lever: 2, column: 2, left: 504A, right: 553A, locked_with: 1 }

buttons:
  - { button: follow-west, name: Follow west, lever: 1, column: 1, follow: [553, 553A] }
  - { button: follow-east, name: Follow east, lever: 2, column: 2, follow: [504, 504A] }
  - { button: release, name: Time release, column: 3, release: [504, 504A, 553, 553A] }

lamps:
  - { lamp: sedley-approach, name: Sedley approach, track: [SE, S2T, SP, SW] }
  - { lamp: west, name: West of the crossing, track: [S1T, AT, BT] }
  - { lamp: crossing, name: Crossing, track: XT }
  - { lamp: east, name: East of the crossing, track: [CT, DT, ET, V1T] }
  - { lamp: valparaiso-approach, name: Valparaiso approach, track: [VW, VE, VF] }
  - { lamp: 504, signal: [504, 504A] }
  - { lamp: 553, signal: [553, 553A] }
  - { lamp: sedley-switch, name: Switch open, colour: red, when: [switch S1 not normal, switch S2 not normal] }
  - { lamp: valparaiso-switch, name: Switch open, colour: red, when: switch V1 not normal }
  - lamp: stick
    name: Stick
    column: 3
    signal: [504, 504A, 553, 553A]
    until: [traffic single none, signal 4 stop, signal 29 stop, signal 4D not clear, signal 29D not clear]

bells:
  - { bell: sedley, name: Sedley, sound: buzzer, approach: [SE, SP, SW], cut_out: sedley-cut-out }
  - { bell: valparaiso, name: Valparaiso, sound: buzzer, approach: [VW, VF], cut_out: valparaiso-cut-out }

diagram:
  order: [valparaiso-westward, main, sedley-eastward, sedley-passing]
