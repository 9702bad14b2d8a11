# Porter (west) to St. Joseph (east) on the Pere Marquette, 1946: 47.7 miles of centralized traffic control.
#
# From the record: the length; the places; two mains for 3.9 miles from switch 38 to Vine; New Buffalo's 2.3 miles and
# its hand crossover; signals 897, 919, 1065, 1091, 1152, 1153, 1245, 1246 and 1250 and their aspects; key release;
# the Monon crossing; the Oakhall siding and its sand pit; the two crossovers that share a lock; approach lighting.
# Supplied: every other number, distance and time; where Oakhall and those crossovers lie; the spurs at Union Pier; the
# split of each block into sections. The record calls 1250 eastward, but its number and its place, at the west end of
# its siding, make it westward.
#
# A signal's number is its milepost in tenths, rising westward: odd is eastward, even is westward. A plain section
# carries the number of its west end. Switch 24 lies in 24T, and lever 23 works its signals.
format: 1
id: pere-marquette
name: Porter to St. Joseph

timing: { release: 3 min, switch_throw: 8 s, clear_delay: 2 s }

defaults: { locking: key, lighting: approach }

# Red over yellow is the best that a train gets into a siding or on to the left-hand main.
aspects:
  entering:
    { stop: red/red, diverging-approach: red/yellow, approach: yellow/red, clear: green/red }
  three-unit:
    { stop: red/red/red, diverging-approach: red/yellow/red, approach: yellow/red/red, clear: green/red/red }

stations:
  - { id: porter, name: Porter }
  - { id: michigan-city-west, name: Michigan City west }
  - { id: michigan-city-east, name: Michigan City east }
  - { id: hold-out, name: Hold-out }
  - { id: new-buffalo-west, name: New Buffalo west }
  - { id: new-buffalo-east, name: New Buffalo east }
  - { id: sawyer-west, name: Sawyer west }
  - { id: sawyer-east, name: Sawyer east }
  - { id: livingston-west, name: Livingston west }
  - { id: livingston-east, name: Livingston east }
  - { id: vine, name: Vine }
  - { id: st-joseph, name: St. Joseph }

templates:
  # The stock siding, with a field station at each end and two sections, for two lamps, in the siding.
  passing-track:
    defaults:
      length: 5936 ft
      half: 2968 ft
      east_track: { section: $(east)T, switch: $east, station: $(id)-east }
      main_track: { section: $(id)-main, length: $length }
      siding_track: { use: halves, id: $id, half: $half }
    items:
      - use: siding
        id: $id
        adds_station: none
        west: $west
        west_station: $(id)-west
        west_entering: $w_in
        west_leaving: $w_out
        west_dwarf: $(w_out)B
        east: $east
        east_station: $(id)-east
        east_entering: $e_in
        east_leaving: $e_out
        east_dwarf: $(e_out)B
        entering_aspects: entering
        east_track: $east_track
        main_track: $main_track
        siding_track: $siding_track
  halves:
    items:
      - { section: $(id)-W, length: $half, siding: true }
      - { section: $(id)-E, length: $half, siding: true }
  # A pair of intermediates. The one that is a station's distant signal is proved.
  distants:
    defaults: { west_proved: false, east_proved: false }
    items:
      - { signal: $westward, faces: west, automatic: true, proved: $west_proved }
      - { signal: $eastward, faces: east, automatic: true, proved: $east_proved }
  new-buffalo-main:
    items:
      - { section: new-buffalo-MW, length: 5772 ft }
      - { section: 18AT, switch: 18A }
      - { section: new-buffalo-ME, length: 5772 ft }
  new-buffalo-siding:
    items:
      - { section: new-buffalo-W, length: 5572 ft, siding: true }
      - { signal: 1153, faces: east, dwarf: true, locking: approach }
      - { section: 18BT, switch: 18B }
      - { signal: 1152, faces: west, dwarf: true, locking: approach }
      - { section: new-buffalo-E, length: 5972 ft, siding: true }

tracks:
  main:
    # The siding's west switch is the New York Central's, so main and siding each end at an edge.
    - { edge: porter, name: To Chicago }
    - { section: porter-main, length: 5608 ft }
    - { signal: 1347, faces: east }
    - { section: 2T, switch: 2, station: porter }
    - { signal: 1346, faces: west, aspects: entering }

    - { section: 1346T, length: 13200 ft, block: porter-michigan-city }
    - { use: distants, westward: 1322, eastward: 1321, west_proved: true }
    - { section: 1321T, length: 6336 ft }
    - { section: 1309T, length: 6336 ft }
    - { use: distants, westward: 1298, eastward: 1297, east_proved: true }
    - { section: 1297T, length: 9800 ft }
    - { section: 4T, switch: [4A, 4C], length: 1200 ft }
    - { section: 1276T, length: 1672 ft }

    - use: passing-track
      id: michigan-city
      west: 6
      w_in: 1273
      w_out: 1272
      east: 8
      e_out: 1261
      e_in: 1260
      east_track: { section: 8T, switch: 8, crossing: monon, length: 728 ft, station: michigan-city-east }

    - { section: 1260T, length: 5180 ft, block: michigan-city-hold-out }
    - { section: 10AT, switch: 10A }
    - { section: 1250T, length: 2040 ft }
    - { section: 10BT, switch: 10B, length: 500 ft }
    - { signal: 1246, faces: west, station: hold-out }
    - { signal: 1245, faces: east, station: hold-out }

    - { section: 1245T, length: 14256 ft, block: hold-out-new-buffalo }
    - { use: distants, westward: 1218, eastward: 1217, west_proved: true }
    - { section: 1217T, length: 7128 ft }
    - { section: 1204T, length: 7128 ft }
    - { use: distants, westward: 1192, eastward: 1191, east_proved: true }
    - { section: 1191T, length: 14256 ft }

    - use: passing-track
      id: new-buffalo
      west: 16
      w_in: 1165
      w_out: 1164
      east: 20
      e_out: 1141
      e_in: 1140
      main_track: { use: new-buffalo-main }
      siding_track: { use: new-buffalo-siding }

    - { section: 1140T, length: 13200 ft, block: new-buffalo-sawyer }
    - { use: distants, westward: 1116, eastward: 1115, west_proved: true }
    - { section: 1115T, length: 6600 ft }
    - { use: spur-west, switch: 22A, name: Union Pier team track }
    - { section: 1103T, length: 1200 ft }
    - { use: spur-east, switch: 22B, name: Union Pier lumber yard }
    - { section: 1100T, length: 5000 ft }
    - { use: distants, westward: 1092, eastward: 1091, east_proved: true }
    - { section: 1091T, length: 13728 ft }

    - { use: passing-track, id: sawyer, west: 24, w_in: 1065, w_out: 1064, east: 26, e_out: 1053, e_in: 1052 }

    - { section: 1052T, length: 13200 ft, block: sawyer-livingston }
    - { use: distants, westward: 1028, eastward: 1027, west_proved: true }
    - { section: 1027T, length: 5180 ft }
    - { section: 28AT, switch: 28A }
    - { section: 1018T, length: 2440 ft }
    - { section: 28BT, switch: 28B }
    - { section: 1013T, length: 5180 ft }
    - { use: distants, westward: 1004, eastward: 1003, east_proved: true }
    - { section: 1003T, length: 13200 ft }

    - { use: passing-track, id: livingston, west: 30, w_in: 979, w_out: 978, east: 32, e_out: 967, e_in: 966 }

    - { section: 966T, length: 12408 ft, block: livingston-vine }
    - { use: distants, westward: 944, eastward: 943, west_proved: true, east_proved: true }
    - { section: 943T, length: 12408 ft }

    # From Vine this is the south main, the right-hand one for eastward trains.
    - { signal: 919, faces: east, aspects: three-unit }
    - { section: 36T, switch: 36, station: vine }
    - { signal: 918B, faces: west, dwarf: true }
    - { section: 919T, length: 11416 ft, block: south-main }
    - { signal: 897, faces: east, automatic: true, proved: true }
    - { section: 897T, length: 8776 ft }
    - { signal: 881, faces: east, aspects: entering }
    - { switch: 38 }

  north-main:
    - { switch: 36 }
    - { signal: 918, faces: west, aspects: entering }
    - { section: 918T, length: 10096 ft, block: north-main }
    - { signal: 900, faces: west, automatic: true, proved: true }
    - { section: 900T, length: 10096 ft }
    - { signal: 881B, faces: east, dwarf: true }
    - { section: 38T, switch: 38, station: st-joseph }
    - { signal: 880, faces: west, aspects: three-unit }
    - { section: 880T, length: 8000 ft }
    - { edge: st-joseph, name: To Grand Rapids, shows: clear }

  porter-siding:
    - { edge: porter-siding, name: To the New York Central }
    - { use: halves, id: porter, half: 2804 ft }
    - { signal: 1347B, faces: east, dwarf: true }
    - { switch: 2 }

  # Two crossovers lead to one spur at Michigan City.
  michigan-city-spur:
    - { bumper: spur-west, name: Michigan City spur }
    - { section: 4S, switch: [4B, 4D], length: 1600 ft, detected: false }
    - { bumper: spur-east, name: Michigan City spur }
  crossover-4AB: [{ switch: 4B }, { switch: 4A }]
  crossover-4CD: [{ switch: 4C }, { switch: 4D }]

  # The Monon runs north and south; north is written as east.
  monon:
    - { edge: monon-south, name: Monon }
    - { section: monon-S, length: 3000 ft }
    - { signal: M1, faces: east, locking: time, lighting: constant }
    - { section: monon-X, derail: MD1, crossing: monon, length: 600 ft }
    - { section: monon-X, shared: true, derail: MD2, length: 300 ft }
    - { signal: M2, faces: west, locking: time, lighting: constant }
    - { section: monon-N, length: 3000 ft }
    - { edge: monon-north, name: Monon }

  michigan-city-house:
    - { switch: 10A }
    - { section: 10AT, shared: true, derail: 10AD, length: 150 ft }
    - { signal: 1250, faces: west, dwarf: true, automatic: true }
    - { section: 10S, length: 1740 ft }
    - { section: 10BT, shared: true, derail: 10BD, length: 150 ft }
    - { switch: 10B }

  new-buffalo-crossover: [{ switch: 18B }, { switch: 18A }]

  oakhall:
    - { switch: 28A }
    - { section: 28AT, shared: true, derail: 28AD, length: 150 ft }
    - { signal: 1018, faces: west, dwarf: true, automatic: true }
    - { section: oakhall, name: Oakhall, switch: 28C, length: 2140 ft }
    - { signal: 1013, faces: east, dwarf: true, automatic: true }
    - { section: 28BT, shared: true, derail: 28BD, length: 150 ft }
    - { switch: 28B }
  sand-pit:
    - { switch: 28C }
    - { section: sand-pit, length: 2000 ft, detected: false }
    - { bumper: sand-pit, name: Oakhall sand pit }

switches:
  4A: { kind: hand, with: 4B }
  4C: { kind: hand, with: 4D }
  MD1: { kind: hand, with: MD2, signalled: true }
  MD2: { signalled: true }
  10A: { kind: hand, with: 10AD, signalled: false }
  10B: { kind: hand, with: 10BD, signalled: false }
  18A: { kind: hand, with: 18B }
  18B: { signalled: [1153] }
  28A: { kind: hand, with: 28AD, signalled: false }
  28B: { kind: hand, with: 28BD, signalled: false }
  28C: { kind: hand }

locks:
  L4: { name: Michigan City spur, switches: [4A, 4C] }
  check: { name: Monon check lock, switches: MD1, guards: 8T }
  L10A: { switches: 10A }
  L10B: { switches: 10B }
  L18: { name: New Buffalo crossover, switches: 18A }
  L28A: { name: Oakhall west, switches: 28A }
  L28B: { name: Oakhall east, switches: 28B }
