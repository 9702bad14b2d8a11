# Schreiber (west) to Chapleau (east) on the Canadian Pacific, 1944: 250 miles of absolute-permissive block.
#
# From the record: the two subdivisions and their 24 and 22 passing tracks; the names Esher, Pardee, Wayland,
# Missanabie, Lochalsh, Pick, Franz, Swanson, Grassett, Ryerson, Amyot, Tripoli, White River, Mobert, Helmo, Heron Bay,
# Coldwell, Neys, Jack Fish and Black, and the mileages that it gives for some; Esher's signals 83, 84, 84B, 89 and 90,
# its track A and cut section X; O7, O7B, the 800 ft and the 20 s; the four distances between sidings and their
# intermediates; 28 staggered pairs, 1500 ft apart; the aspects; Franz; the power districts and the two days.
# Supplied: every other name, number, distance and time; White River as the 24th passing track; one length for all
# sidings, and a detector in each; one section a block, where the railway cut its circuits at 5000 ft.
#
# A signal's number is its milepost in tenths, rising westward: odd is westward, even is eastward. The mileposts start
# again at White River, so those beyond carry an H. At Esher, track A is esher-ET and X is the west end of esher-X.
format: 1
id: canadian-pacific
name: Schreiber to Chapleau

timing: { release: 3 min, switch_throw: 8 s, clear_delay: 2 s }

defaults: { lighting: approach }

aspects:
  entering: { stop: red/red, diverging-approach: red/yellow, approach: yellow/red, clear: green/red }
  # The lunar marker says that the signal is absolute.
  leaving: { stop: red/lunar, approach: yellow/lunar, clear: green/lunar }
  intermediate: { stop: red, approach: yellow, clear: green }

stations:
  - { id: schreiber, name: Schreiber }
  - { id: chapleau, name: Chapleau }

templates:
  # The stock siding, with the cut section that the westward entering signal's control runs through.
  # Give one `automatic: false, kind: power` and it is under centralized control.
  passing-track:
    defaults:
      automatic: true
      kind: hand
      east_automatic: $automatic
      east_kind: $kind
      east_track: { section: $(id)-ET, switch: $(id)-E, station: $id }
    items:
      - { section: $(id)-X, length: 4000 ft }
      - use: siding
        id: $id
        name: $name
        length: 3824 ft
        automatic: $automatic
        kind: $kind
        west_entering: $w_in
        west_leaving: $w_out
        west_dwarf: $(w_out)B
        west_overlap: $(id)-X
        east_entering: $e_in
        east_leaving: $e_out
        east_dwarf: $(e_out)B
        east_automatic: $east_automatic
        east_kind: $east_kind
        east_track: $east_track
        entering_aspects: entering
        leaving_aspects: leaving

  # The three kinds of line between sidings. Sections count from the west, and the last runs up to the next X.
  staggered:
    items:
      - { section: $(id)-1, length: $west, block: $id }
      - { signal: $e1, faces: east, automatic: true, aspects: intermediate }
      - { section: $(id)-2, length: 1500 ft }
      - { signal: $w1, faces: west, automatic: true, aspects: intermediate }
      - { section: $(id)-3, length: $east }
  two-doubles:
    items:
      - { section: $(id)-1, length: $each, block: $id }
      - { use: double, westward: $w1, eastward: $e1 }
      - { section: $(id)-2, length: $each }
      - { use: double, westward: $w2, eastward: $e2 }
      - { section: $(id)-3, length: $east }
  three-doubles:
    items:
      - { use: two-doubles, id: $id, w1: $w1, e1: $e1, w2: $w2, e2: $e2, each: $each, east: $each }
      - { use: double, westward: $w3, eastward: $e3 }
      - { section: $(id)-4, length: $east }
  double:
    items:
      - { signal: $westward, faces: west, automatic: true, aspects: intermediate }
      - { signal: $eastward, faces: east, automatic: true, aspects: intermediate }

tracks:
  main:
    # Heron Bay subdivision
    - { edge: schreiber, name: To Fort William }
    - { section: schreiber-main, length: 5000 ft, station: schreiber }
    - { signal: H1184, faces: east, automatic: true, absolute: true, aspects: leaving }
    - { section: schreiber-T, length: 200 ft }
    - { signal: H1183, faces: west, automatic: true, aspects: entering }
    - { use: two-doubles, id: schreiber-blue-jay, w1: H1163, e1: H1164, w2: H1143, e2: H1144,
        each: 10208 ft, east: 6208 ft }
    - { use: passing-track, id: blue-jay, name: Blue Jay, w_in: H1126, w_out: H1125, e_out: H1118, e_in: H1117 }
    - { use: staggered, id: blue-jay-black, e1: H1098, w1: H1095, west: 9810 ft, east: 5810 ft }
    - { use: passing-track, id: black, name: Black, w_in: H1078, w_out: H1077, e_out: H1070, e_in: H1069 }
    - { use: staggered, id: black-noslo, e1: H1052, w1: H1049, west: 9018 ft, east: 5018 ft }
    - { use: passing-track, id: noslo, name: Noslo, w_in: H1032, w_out: H1031, e_out: H1026, e_in: H1025 }
    - { use: staggered, id: noslo-jack-fish, e1: H1006, w1: H1003, west: 9546 ft, east: 5546 ft }
    - { use: passing-track, id: jack-fish, name: Jack Fish, w_in: H986, w_out: H985, e_out: H978, e_in: H977 }
    - { use: staggered, id: jack-fish-steel, e1: H958, w1: H955, west: 9810 ft, east: 5810 ft }
    - { use: passing-track, id: steel, name: Steel, w_in: H938, w_out: H937, e_out: H930, e_in: H929 }
    - { use: staggered, id: steel-ripple, e1: H912, w1: H909, west: 9282 ft, east: 5282 ft }
    - { use: passing-track, id: ripple, name: Ripple, w_in: H892, w_out: H891, e_out: H884, e_in: H883 }
    - { use: staggered, id: ripple-middleton, e1: H866, w1: H863, west: 8754 ft, east: 4754 ft }
    - { use: passing-track, id: middleton, name: Middleton, w_in: H848, w_out: H847, e_out: H840, e_in: H839 }
    - { use: staggered, id: middleton-neys, e1: H820, w1: H817, west: 10338 ft, east: 6338 ft }
    - { use: passing-track, id: neys, name: Neys, w_in: H798, w_out: H797, e_out: H790, e_in: H789 }
    - { use: staggered, id: neys-coldwell, e1: H776, w1: H773, west: 7170 ft, east: 3170 ft }
    - { use: passing-track, id: coldwell, name: Coldwell, w_in: H760, w_out: H759, e_out: H752, e_in: H751 }
    - { use: staggered, id: coldwell-mink, e1: H734, w1: H731, west: 8754 ft, east: 4754 ft }
    - { use: passing-track, id: mink, name: Mink, w_in: H716, w_out: H715, e_out: H708, e_in: H707 }
    - { use: staggered, id: mink-angler, e1: H692, w1: H689, west: 7698 ft, east: 3698 ft }
    - { use: passing-track, id: angler, name: Angler, w_in: H676, w_out: H675, e_out: H668, e_in: H667 }
    - { use: staggered, id: angler-peninsula, e1: H650, w1: H647, west: 9282 ft, east: 5282 ft }
    - { use: passing-track, id: peninsula, name: Peninsula, w_in: H630, w_out: H629, e_out: H622, e_in: H621 }
    - { use: two-doubles, id: peninsula-heron-bay, w1: H601, e1: H602, w2: H581, e2: H582,
        each: 10208 ft, east: 6208 ft }
    - { use: passing-track, id: heron-bay, name: Heron Bay, w_in: H564, w_out: H563, e_out: H556, e_in: H555 }
    - { use: two-doubles, id: heron-bay-melgund, w1: H537, e1: H538, w2: H519, e2: H520,
        each: 9504 ft, east: 5504 ft }
    - { use: passing-track, id: melgund, name: Melgund, w_in: H502, w_out: H501, e_out: H494, e_in: H493 }
    - { use: two-doubles, id: melgund-pringle, w1: H475, e1: H476, w2: H457, e2: H458,
        each: 9328 ft, east: 5328 ft }
    - { use: passing-track, id: pringle, name: Pringle, w_in: H440, w_out: H439, e_out: H434, e_in: H433 }
    - { use: two-doubles, id: pringle-helmo, w1: H415, e1: H416, w2: H399, e2: H400,
        each: 8800 ft, east: 4800 ft }
    - { use: passing-track, id: helmo, name: Helmo, w_in: H382, w_out: H381, e_out: H376, e_in: H375 }
    - { use: two-doubles, id: helmo-struthers, w1: H357, e1: H358, w2: H339, e2: H340,
        each: 9152 ft, east: 5152 ft }
    - { use: passing-track, id: struthers, name: Struthers, w_in: H322, w_out: H321, e_out: H316, e_in: H315 }
    - { use: staggered, id: struthers-trudeau, e1: H296, w1: H293, west: 9810 ft, east: 5810 ft }
    - { use: passing-track, id: trudeau, name: Trudeau, w_in: H274, w_out: H273, e_out: H268, e_in: H267 }
    - { use: staggered, id: trudeau-mobert, e1: H248, w1: H245, west: 9546 ft, east: 5546 ft }
    - { use: passing-track, id: mobert, name: Mobert, w_in: H228, w_out: H227, e_out: H220, e_in: H219 }
    - { use: two-doubles, id: mobert-bremner, w1: H201, e1: H202, w2: H183, e2: H184,
        each: 9328 ft, east: 5328 ft }
    - { use: passing-track, id: bremner, name: Bremner, w_in: H166, w_out: H165, e_out: H160, e_in: H159 }
    - { use: staggered, id: bremner-regan, e1: H140, w1: H137, west: 9282 ft, east: 5282 ft }
    - { use: passing-track, id: regan, name: Regan, w_in: H120, w_out: H119, e_out: H114, e_in: H113 }
    - { use: two-doubles, id: regan-denison, w1: H95, e1: H96, w2: H79, e2: H80,
        each: 8800 ft, east: 4800 ft }
    - { use: passing-track, id: denison, name: Denison, w_in: H62, w_out: H61, e_out: H56, e_in: H55 }
    - { use: two-doubles, id: denison-white-river, w1: H37, e1: H38, w2: H21, e2: H22,
        each: 8800 ft, east: 4800 ft }

    # White River subdivision
    - { use: passing-track, id: white-river, name: White River, w_in: 1304, w_out: 1303, e_out: 1298, e_in: 1297 }
    - { use: staggered, id: white-river-tutney, e1: 1278, w1: 1275, west: 9282 ft, east: 5282 ft }
    - { use: passing-track, id: tutney, name: Tutney, w_in: 1258, w_out: 1257, e_out: 1252, e_in: 1251 }
    - { use: two-doubles, id: tutney-obrien, w1: 1233, e1: 1234, w2: 1217, e2: 1218,
        each: 8800 ft, east: 4800 ft }
    - { use: passing-track, id: obrien, name: O'Brien, w_in: 1200, w_out: 1199, e_out: 1194, e_in: 1193 }
    - { use: staggered, id: obrien-tripoli, e1: 1176, w1: 1173, west: 8490 ft, east: 4490 ft }
    - { use: passing-track, id: tripoli, name: Tripoli, w_in: 1158, w_out: 1157, e_out: 1150, e_in: 1149 }
    - { use: two-doubles, id: tripoli-amyot, w1: 1127, e1: 1128, w2: 1105, e2: 1106,
        each: 11616 ft, east: 7616 ft }
    - { use: passing-track, id: amyot, name: Amyot, w_in: 1084, w_out: 1083, e_out: 1076, e_in: 1075 }
    - { use: two-doubles, id: amyot-girdwood, w1: 1057, e1: 1058, w2: 1041, e2: 1042,
        each: 8800 ft, east: 4800 ft }
    - { use: passing-track, id: girdwood, name: Girdwood, w_in: 1026, w_out: 1025, e_out: 1018, e_in: 1017 }
    - { use: staggered, id: girdwood-ryerson, e1: 1002, w1: 999, west: 7962 ft, east: 3962 ft }
    - { use: passing-track, id: ryerson, name: Ryerson, w_in: 984, w_out: 983, e_out: 978, e_in: 977 }
    - { use: staggered, id: ryerson-grassett, e1: 956, w1: 953, west: 10338 ft, east: 6338 ft }
    - { use: passing-track, id: grassett, name: Grassett, w_in: 934, w_out: 933, e_out: 928, e_in: 927 }
    - { use: staggered, id: grassett-swanson, e1: 910, w1: 907, west: 8490 ft, east: 4490 ft }
    - { use: passing-track, id: swanson, name: Swanson, w_in: 892, w_out: 891, e_out: 884, e_in: 883 }
    - { use: three-doubles, id: swanson-franz, w1: 867, e1: 868, w2: 851, e2: 852, w3: 835, e3: 836,
        each: 8448 ft, east: 4448 ft }
    # Franz's east end is the same template under centralized control, with the Algoma Central across its section.
    - { use: passing-track, id: franz, name: Franz, w_in: 820, w_out: 819, e_out: 812, e_in: 811,
        east_automatic: false, east_kind: power,
        east_track: { section: franz-ET, switch: franz-E, crossing: algoma, station: franz } }
    - { use: staggered, id: franz-otter, e1: 798, w1: 795, west: 7170 ft, east: 3170 ft }
    - { use: passing-track, id: otter, name: Otter, w_in: 782, w_out: 781, e_out: 774, e_in: 773 }
    - { use: staggered, id: otter-pick, e1: 760, w1: 757, west: 7170 ft, east: 3170 ft }
    - { use: passing-track, id: pick, name: Pick, w_in: 744, w_out: 743, e_out: 736, e_in: 735 }
    - { use: two-doubles, id: pick-lochalsh, w1: 717, e1: 718, w2: 701, e2: 702,
        each: 8800 ft, east: 4800 ft }
    - { use: passing-track, id: lochalsh, name: Lochalsh, w_in: 686, w_out: 685, e_out: 678, e_in: 677 }
    - { use: staggered, id: lochalsh-emily-bay, e1: 658, w1: 653, west: 10602 ft, east: 6602 ft }
    - { use: passing-track, id: emily-bay, name: Emily Bay, w_in: 634, w_out: 633, e_out: 628, e_in: 627 }
    - { use: staggered, id: emily-bay-missanabie, e1: 606, w1: 603, west: 10338 ft, east: 6338 ft }
    - { use: passing-track, id: missanabie, name: Missanabie, w_in: 584, w_out: 583, e_out: 578, e_in: 577 }
    - { use: two-doubles, id: missanabie-carry, w1: 557, e1: 558, w2: 537, e2: 538,
        each: 10032 ft, east: 6032 ft }
    - { use: passing-track, id: carry, name: Carry, w_in: 520, w_out: 519, e_out: 512, e_in: 511 }
    - { use: two-doubles, id: carry-dalton, w1: 491, e1: 492, w2: 471, e2: 472,
        each: 10208 ft, east: 6208 ft }
    - { use: passing-track, id: dalton, name: Dalton, w_in: 454, w_out: 453, e_out: 446, e_in: 445 }
    - { use: two-doubles, id: dalton-ogden, w1: 427, e1: 428, w2: 409, e2: 410,
        each: 9152 ft, east: 5152 ft }
    - { use: passing-track, id: ogden, name: Ogden, w_in: 394, w_out: 393, e_out: 386, e_in: 385 }
    - { use: staggered, id: ogden-bolkow, e1: 368, w1: 365, west: 9018 ft, east: 5018 ft }
    - { use: passing-track, id: bolkow, name: Bolkow, w_in: 348, w_out: 347, e_out: 342, e_in: 341 }
    - { use: two-doubles, id: bolkow-wayland, w1: 319, e1: 320, w2: 299, e2: 300,
        each: 10560 ft, east: 6560 ft }
    - { use: passing-track, id: wayland, name: Wayland, w_in: 280, w_out: 279, e_out: 274, e_in: 273 }
    - { use: staggered, id: wayland-goldie, e1: 254, w1: 249, west: 10074 ft, east: 6074 ft }
    - { use: passing-track, id: goldie, name: Goldie, w_in: 232, w_out: 231, e_out: 224, e_in: 223 }
    - { use: staggered, id: goldie-musk, e1: 206, w1: 201, west: 9546 ft, east: 5546 ft }
    - { use: passing-track, id: musk, name: Musk, w_in: 184, w_out: 183, e_out: 178, e_in: 177 }
    - { use: staggered, id: musk-pardee, e1: 158, w1: 155, west: 9282 ft, east: 5282 ft }
    - { use: passing-track, id: pardee, name: Pardee, w_in: 138, w_out: 137, e_out: 132, e_in: 131 }
    - { use: staggered, id: pardee-esher, e1: 112, w1: 109, west: 9810 ft, east: 5810 ft }
    - { use: passing-track, id: esher, name: Esher, w_in: 90, w_out: 89, e_out: 84, e_in: 83 }
    - { use: three-doubles, id: esher-chapleau, w1: 63, e1: 64, w2: 43, e2: 44, w3: 25, e3: 26,
        each: 10032 ft, east: 6032 ft }
    - { section: chapleau-X, length: 4000 ft }
    - { signal: O8, faces: east, automatic: true, aspects: entering }
    - { section: chapleau-T, switch: chapleau, station: chapleau }
    - { signal: O7, faces: west, automatic: true, absolute: true, aspects: leaving }
    - { section: chapleau-main, length: 5000 ft }
    - { edge: chapleau, name: To Sudbury }

  # The Block sign stands at the east end of chapleau-block.
  yard-lead:
    - { switch: chapleau }
    - signal: O7B
      faces: west
      automatic: true
      dwarf: true
      takes_over: { from: O7, when: chapleau-block, after: 20 s }
    - { section: chapleau-block, length: 800 ft }
    - { section: chapleau-yard, length: 4200 ft }
    - { edge: chapleau-yard, name: Chapleau yard }

  # The Algoma Central runs north and south; north is written as east.
  algoma-central:
    - { edge: algoma-south, name: To Sault Ste. Marie }
    - { section: algoma-S, length: 4000 ft }
    - { signal: AC1, faces: east, station: franz }
    - { section: algoma-X, crossing: algoma, length: 600 ft, station: franz }
    - { signal: AC2, faces: west, station: franz }
    - { section: algoma-N, length: 4000 ft }
    - { edge: algoma-north, name: To Hearst }

switches:
  chapleau: { kind: spring }

districts:
  chapleau:
    name: Chapleau
    battery: 2 days
    stations: [chapleau, esher, pardee]
  lochalsh:
    name: Lochalsh
    battery: 2 days
    stations: [musk, goldie, wayland, bolkow, ogden, dalton, carry, missanabie, emily-bay, lochalsh, pick, otter,
      franz, swanson, grassett, ryerson, girdwood, amyot, tripoli, obrien, tutney, white-river, denison,
      regan, bremner, mobert]
  helmo:
    name: Helmo
    battery: 2 days
    standby: 10 min
    stations: [trudeau, struthers, helmo, pringle, melgund]
  coldwell:
    name: Coldwell
    battery: 2 days
    standby: 10 min
    stations: [heron-bay, peninsula, angler, mink, coldwell, neys, middleton]
  jack-fish:
    name: Jack Fish
    battery: 2 days
    standby: 10 min
    stations: [ripple, steel, jack-fish, noslo]
  schreiber:
    name: Schreiber
    battery: 2 days
    stations: [black, blue-jay, schreiber]
