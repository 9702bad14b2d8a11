# The machine at Pacific. One lever works each control point: set its selector (LEVER-direction: left is westward), then
# throw it down for the main or up for the diverging move. At a hand switch, up lights the S.
format: 1
name: Pacific

levers:
  - { lever: 1, column: 1, control_point: [1R, 1L], lamps: usual, buttons: talk-past }
  - { lever: 2, column: 2, control_point: [2R, 2L], lamps: usual, buttons: talk-past }
  - { lever: 4, column: 4, control_point: [4R, 4L, 4LB], lamps: usual, buttons: talk-past }
  - { lever: 6, column: 6, control_point: [6R, 6L, 6RB], lamps: usual, buttons: talk-past }
  - { lever: 7, column: 7, control_point: [7R, 7L], lamps: usual, buttons: talk-past }
  - { lever: 8, column: 8, control_point: [8R, 8L], lamps: usual, buttons: talk-past }
  - { lever: 9, column: 9, control_point: [9R, 9L, 9LB], lamps: usual, buttons: talk-past }
  - { lever: 10, column: 10, control_point: [10R, 10L], lamps: usual, buttons: talk-past }
  - { lever: 11, column: 11, control_point: [11R, 11L], lamps: usual, buttons: talk-past }
  - { lever: 12, column: 12, control_point: [12R, 12L, 12RB], lamps: usual, buttons: talk-past }
  - { lever: 13, column: 13, control_point: [13R, 13L], lamps: usual, buttons: talk-past }
  - { lever: 14, column: 14, control_point: [14R, 14L], lamps: usual, buttons: talk-past }
  - { lever: 15, column: 15, control_point: [15R, 15L, 15LB], lamps: usual, buttons: talk-past }
  - { lever: 17, column: 17, control_point: [17R, 17L, 17RB], lamps: usual, buttons: talk-past }
  - { lever: 19, column: 19, control_point: [19R, 19L], lamps: usual, buttons: talk-past }
  - { lever: 20, column: 20, control_point: [20R, 20L], lamps: usual, buttons: talk-past }
  - { lever: 21, column: 21, control_point: [21R, 21L], lamps: usual, buttons: talk-past }
  - { lever: 22, column: 22, control_point: [22R, 22L], lamps: usual, buttons: talk-past }
  - { lever: 23, column: 23, control_point: [23R, 23L, 23LB], lamps: usual, buttons: talk-past }
  - { lever: 25, column: 25, control_point: [25R, 25L, 25RB], lamps: usual, buttons: talk-past }
  - { lever: 27, column: 27, control_point: [27R, 27L], lamps: usual, buttons: talk-past }
  - { lever: 28, column: 28, control_point: [28R, 28L], lamps: usual, buttons: talk-past }
  - { lever: 29, column: 29, control_point: [29R, 29L], lamps: usual, buttons: talk-past }
  - { lever: 30, column: 30, control_point: [30R, 30L], lamps: usual, buttons: talk-past }
  - { lever: 32, column: 32, control_point: [32R, 32L, 32LB], lamps: usual, buttons: talk-past }
  - { lever: 33, column: 33, control_point: [33RA, 33RB, 33L], lamps: usual, buttons: talk-past }

  # Time and limits, for the blocks with a spur: on gives a crew 30 minutes, and off takes the block back.
  - { lever: quarry, name: Quarry limits, column: quarry, on: limits 1-7 30, off: limits 1-7 end }
  - { lever: house, name: House track limits, column: house, on: limits 14-20 30, off: limits 14-20 end }
  - { lever: gravel, name: Gravel pit limits, column: gravel, on: limits 22-28 30, off: limits 22-28 end }

buttons:
  - { button: acknowledge, name: Acknowledge, column: office, acknowledge: all }

lamps:
  - { lamp: quarry, lever: quarry, colour: blue, when: limits 1-7 granted, flash: limits 1-7 overdue }
  - { lamp: house, lever: house, colour: blue, when: limits 14-20 granted, flash: limits 14-20 overdue }
  - { lamp: gravel, lever: gravel, colour: blue, when: limits 22-28 granted, flash: limits 22-28 overdue }
  - { lamp: power-off, name: Power off, column: office, alarm: power }
  - { lamp: trouble, name: Trouble, column: office, alarm: [limits, switch, route, node] }

track_lamps: all

bells:
  - { bell: approach, name: Approach, column: office, approach: [NW, SW, HI, YL] }
  - bell: os
    name: OS
    column: office
    os: [1T, 2T, 4T, 6T, 7T, 8T, 9T, 10T, 11T, 12T, 13T, 14T, 15T, 17T, 19T, 20T,
         21T, 22T, 23T, 25T, 27T, 28T, 29T, 30T, 32T, 33T]
  - { bell: alarm, name: Annunciator, column: office, alarm: all }

diagram:
  above: [dozier-siding, old-line, quarry-spur]
  below: [labadie-siding, yard-lead, house-track, gravel-spur]
