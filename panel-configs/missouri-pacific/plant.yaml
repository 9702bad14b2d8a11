# HD Junction to Valley Park on the Missouri Pacific, 1931: 32 miles of double track, signalled both ways on each.
#
# From the record: the length; HD Junction, Pacific, Eureka, Jedburg, Valley Park and HI Junction; seven power
# crossovers, double at HD Junction and Pacific; the power switch at the end of double track; fifteen hand switches with
# controlled signals; the centre siding; the old line and its hand crossovers; S lights; three colours; dual control;
# the 2 min.
# Supplied: every number and distance, the other places, which way each crossover runs, the side sidings and yard lead
# that make up the fifteen, the spring switches inside the centre siding, the spurs and the automatic signals.
#
# Levers are odd on the north (westward) track and even on the south. Lever 7 has section 7T and signals 7R (eastward)
# and 7L. Other sections carry the milepost of their west end, in tenths of a mile from St. Louis.
format: 1
id: missouri-pacific
name: HD Junction to Valley Park

timing: { release: 2 min, dwarf_release: 2 min, switch_throw: 12 s, clear_delay: 2 s }

defaults: { aspects: three-colour, dwarf_aspects: three-colour }

aspects:
  three-colour: { stop: red, approach: yellow, clear: green, diverging-approach: yellow, diverging-clear: green }

stations:
  - { id: hd-junction, name: HD Junction }
  - { id: labadie, name: Labadie }
  - { id: gray-summit, name: Gray Summit }
  - { id: centre-west, name: Centre siding west }
  - { id: centre-east, name: Centre siding east }
  - { id: pacific, name: Pacific }
  - { id: dozier, name: Dozier }
  - { id: allenton, name: Allenton }
  - { id: eureka, name: Eureka }
  - { id: jedburg, name: Jedburg }
  - { id: valley-park, name: Valley Park }
  - { id: hi-junction, name: HI Junction }

templates:
  # One track through a control point. s_east or s_west gives an S to the signal that faces a hand switch.
  point:
    defaults: { length: 400 ft, s_east: false, s_west: false }
    items:
      - { signal: $(lever)R, faces: east, s_light: $s_east }
      - { section: $(lever)T, length: $length, switch: $switch, station: $station }
      - { signal: $(lever)L, faces: west, s_light: $s_west }
  intermediate:
    items:
      - { signal: $(mile)1$track, faces: west, automatic: true }
      - { signal: $(mile)0$track, faces: east, automatic: true }

tracks:
  north:
    - { edge: hd-north, name: To Jefferson City, shows: clear }
    - { section: NW, length: 8000 ft }
    - { use: point, lever: 1, switch: [1A, 1B], station: hd-junction, length: 700 ft }
    - { section: N500, length: 9860 ft, block: 1-7 }
    - { use: intermediate, mile: 48, track: N }
    - { section: N480, length: 10560 ft }
    - { use: intermediate, mile: 46, track: N }
    - { section: N460, length: 7920 ft }
    - { section: 41T, length: 528 ft, switch: 41 }
    - { section: N444, length: 7392 ft }
    - { use: intermediate, mile: 43, track: N }
    - { section: N430, length: 7920 ft }
    - { use: point, lever: 7, switch: 7, station: gray-summit }
    - { section: N415, length: 12800 ft, block: 7-9 }
    - { use: point, lever: 9, switch: 9, station: centre-west, s_east: true }
    - { section: N390, length: 5936 ft, block: 9-11 }
    - { use: point, lever: 11, switch: 11, station: centre-east, s_west: true }
    - { section: N378, length: 11744 ft, block: 11-13 }
    - { use: point, lever: 13, switch: [13A, 13B], station: pacific, length: 700 ft }
    - { section: N355, length: 7220 ft, block: 13-15 }
    - { use: point, lever: 15, switch: 15, station: dozier, s_east: true }
    - { section: N340, length: 5936 ft, block: 15-17 }
    - { use: point, lever: 17, switch: 17, station: dozier, s_west: true }
    - { section: N328, length: 8048 ft, block: 17-19 }
    - { use: point, lever: 19, switch: 19, station: allenton }
    - { section: N312, length: 6992 ft, block: 19-21 }
    - { use: point, lever: 21, switch: 21, station: eureka, s_west: true }
    - { section: N298, length: 5936 ft, block: 21-23 }
    - { use: point, lever: 23, switch: 23, station: eureka, s_east: true }
    - { section: N286, length: 13328 ft, block: 23-25 }
    - { use: intermediate, mile: 26, track: N }
    - { section: N260, length: 12672 ft }
    - { use: point, lever: 25, switch: 25, station: jedburg, s_west: true }
    - { section: N236, length: 5936 ft, block: 25-27 }
    - { use: point, lever: 27, switch: 27, station: jedburg, s_east: true }
    - { section: N224, length: 9104 ft, block: 27-29 }
    - { use: point, lever: 29, switch: 29, station: valley-park }
    - { section: N206, length: 13328 ft, block: 29-33 }
    - { signal: 33RA, faces: east }
    - { section: 33T, length: 400 ft, switch: 33, station: hi-junction }
    - { signal: 33L, faces: west }
    - { section: HI, length: 8000 ft }
    - { edge: hi, name: St. Louis, shows: clear }
  south:
    - { edge: hd-south, name: From Jefferson City, shows: clear }
    - { section: SW, length: 8000 ft }
    - { use: point, lever: 2, switch: [2A, 2B], station: hd-junction, length: 700 ft }
    - { section: S500, length: 9860 ft, block: 2-4 }
    - { use: intermediate, mile: 48, track: S }
    - { section: S480, length: 10560 ft }
    - { use: point, lever: 4, switch: 4, station: labadie, s_east: true }
    - { section: S460, length: 5936 ft, block: 4-6 }
    - { use: point, lever: 6, switch: 6, station: labadie, s_west: true }
    - { section: S448, length: 9104 ft, block: 6-8 }
    - { use: intermediate, mile: 43, track: S }
    - { section: S430, length: 7920 ft }
    - { use: point, lever: 8, switch: 8, station: gray-summit }
    - { section: S415, length: 12800 ft, block: 8-10 }
    - { use: point, lever: 10, switch: 10, station: centre-west, s_east: true }
    - { section: S390, length: 5936 ft, block: 10-12 }
    - { use: point, lever: 12, switch: 12, station: centre-east, s_west: true }
    - { section: S378, length: 11744 ft, block: 12-14 }
    - { use: point, lever: 14, switch: [14A, 14B], station: pacific, length: 700 ft }
    - { section: S355, length: 6164 ft, block: 14-20 }
    - { section: 44T, length: 528 ft, switch: 44 }
    - { section: S341, length: 5808 ft }
    - { use: intermediate, mile: 33, track: S }
    - { section: S330, length: 9504 ft }
    - { use: point, lever: 20, switch: 20, station: allenton }
    - { section: S312, length: 6992 ft, block: 20-22 }
    - { use: point, lever: 22, switch: 22, station: eureka, s_east: true }
    - { section: S298, length: 14384 ft, block: 22-28 }
    - { use: intermediate, mile: 27, track: S }
    - { section: S270, length: 5280 ft }
    - { section: 42T, length: 528 ft, switch: 42 }
    - { section: S259, length: 4752 ft }
    - { use: intermediate, mile: 25, track: S }
    - { section: S250, length: 13728 ft }
    - { use: point, lever: 28, switch: 28, station: jedburg, s_west: true }
    - { section: S224, length: 9104 ft, block: 28-30 }
    - { use: point, lever: 30, switch: 30, station: valley-park }
    - { section: S206, length: 6464 ft, block: 30-32 }
    - { use: point, lever: 32, switch: 32, station: valley-park, s_east: true }
    - { section: S193, length: 6464 ft, block: 32-33 }
    - { signal: 33RB, faces: east }
    - { switch: 33 }

  hd-a: [{ switch: 1A }, { switch: 2A }]
  hd-b: [{ switch: 2B }, { switch: 1B }]
  gray-summit: [{ switch: 8 }, { switch: 7 }]
  pacific-a: [{ switch: 13A }, { switch: 14A }]
  pacific-b: [{ switch: 14B }, { switch: 13B }]
  allenton: [{ switch: 19 }, { switch: 20 }]
  eureka: [{ switch: 22 }, { switch: 21 }]
  jedburg: [{ switch: 27 }, { switch: 28 }]
  valley-park: [{ switch: 30 }, { switch: 29 }]

  labadie-siding:
    - { switch: 4 }
    - { signal: 4LB, faces: west, s_light: true }
    - { section: LS, length: 5900 ft, siding: true }
    - { signal: 6RB, faces: east, s_light: true }
    - { switch: 6 }
  # A train may enter from either main. Its spring switches send every train out onto the right-hand one.
  centre-siding:
    - { switch: 9 }
    - { section: 9BT, length: 200 ft, switch: 9B }
    - { signal: 9LB, faces: west, s_light: true }
    - { section: CS, length: 5500 ft, siding: true }
    - { signal: 12RB, faces: east, s_light: true }
    - { section: 12BT, length: 200 ft, switch: 12B }
    - { switch: 12 }
  centre-west-link: [{ switch: 10 }, { switch: 9B }]
  centre-east-link: [{ switch: 12B }, { switch: 11 }]
  dozier-siding:
    - { switch: 15 }
    - { signal: 15LB, faces: west, s_light: true }
    - { section: DS, length: 5900 ft, siding: true }
    - { signal: 17RB, faces: east, s_light: true }
    - { switch: 17 }
  old-line:
    - { switch: 23 }
    - { signal: 23LB, faces: west, s_light: true }
    - { section: OL1, length: 13000 ft, block: old-line, name: Old line }
    - { section: OL2, length: 13000 ft }
    - { signal: 25RB, faces: east, s_light: true }
    - { switch: 25 }
  yard-lead:
    - { switch: 32 }
    - { signal: 32LB, faces: west, s_light: true }
    - { section: YL, length: 5000 ft }
    - { edge: yard, name: Valley Park yard }

  quarry-spur: [{ switch: 41 }, { section: Q, length: 1200 ft, detected: false }, { bumper: quarry, name: Quarry }]
  house-track: [{ switch: 44 }, { section: H, length: 900 ft, detected: false }, { bumper: house, name: House track }]
  gravel-spur: [{ bumper: gravel, name: Gravel pit }, { section: G, length: 1500 ft, detected: false }, { switch: 42 }]

switches:
  1A: { dual_control: true, with: 2A }
  2A: { dual_control: true }
  1B: { dual_control: true, with: 2B }
  2B: { dual_control: true }
  7: { dual_control: true, with: 8 }
  8: { dual_control: true }
  13A: { dual_control: true, with: 14A }
  14A: { dual_control: true }
  13B: { dual_control: true, with: 14B }
  14B: { dual_control: true }
  19: { dual_control: true, with: 20 }
  20: { dual_control: true }
  29: { dual_control: true, with: 30 }
  30: { dual_control: true }
  33: { dual_control: true, diverging: false }

  4: { kind: hand }
  6: { kind: hand }
  9: { kind: hand }
  10: { kind: hand, signalled: true }
  11: { kind: hand, signalled: true }
  12: { kind: hand }
  15: { kind: hand }
  17: { kind: hand }
  21: { kind: hand, signalled: true, with: 22 }
  22: { kind: hand, signalled: true }
  23: { kind: hand }
  25: { kind: hand }
  27: { kind: hand, signalled: true, with: 28 }
  28: { kind: hand, signalled: true }
  32: { kind: hand }

  9B: { kind: spring }
  12B: { kind: spring }
  41: { kind: hand }
  42: { kind: hand }
  44: { kind: hand }
