# Sedley to Valparaiso on the Grand Trunk Western, 1933: 5¼ miles of single track between two ends of double track.
#
# From the record: the length; three spring switches that close in 20 s; signals 504, 504A, 519, 538, 548, 552, 553,
# 553A, 559, 4D and 29D; the colours of 504, 552, 553 and the dwarfs; 5500 ft from 4D to its home signal;
# the following move; the 2 min clockwork release.
# Supplied: the other lengths, the names of sections and switches, the numbers of the crossing's home signals
# (4 and 29, after their distants), signal 505 (the twin of 552), and where the passing track joins.
format: 1
id: grand-trunk-western
name: Sedley to Valparaiso

timing: { release: 2 min, dwarf_release: 2 min, clear_delay: 2 s }

defaults: { locking: clockwork }

aspects:
  entering: { stop: red/red, approach: yellow/red, clear: green/red }
  leaving: { stop: red/red, restricting: red/yellow, approach: yellow/red, clear: green/red }
  red-or-yellow: { stop: red, approach: yellow }

stations:
  - { id: sedley, name: Sedley }
  - { id: crossing, name: Ft. Wayne Crossing }
  - { id: valparaiso, name: Valparaiso }

tracks:
  # Each spring switch lies for the train that leaves the single track. One that enters it trails the points.
  main:
    - { edge: sedley-westward, name: To Chicago, shows: clear }
    - { section: SW, length: 7000 ft }
    - { signal: 504A, faces: east, dwarf: true, aspects: red-or-yellow, follow_past: 4 }
    - { section: S1T, length: 400 ft, switch: S1, station: sedley }
    - { signal: 505, faces: west, automatic: true, call_on: true, aspects: leaving }
    - { section: AT, length: 6900 ft, block: single }
    - { signal: 519, faces: west, automatic: true }
    - { signal: 4D, faces: east, automatic: true }
    - { section: BT, length: 5500 ft }
    - { signal: 4, faces: east, external: true }
    - { section: XT, length: 600 ft, station: crossing }
    - { signal: 29, faces: west, external: true }
    - { section: CT, length: 5500 ft }
    - { signal: 29D, faces: west, automatic: true }
    - { signal: 538, faces: east, automatic: true }
    - { section: DT, length: 5400 ft }
    - { signal: 548, faces: east, automatic: true }
    - { section: ET, length: 3820 ft }
    - { signal: 552, faces: east, automatic: true, call_on: true, aspects: leaving }
    - { section: V1T, length: 400 ft, switch: V1, station: valparaiso }
    - { signal: 553A, faces: west, dwarf: true, aspects: red-or-yellow, follow_past: 4 }
    - { section: VE, length: 3200 ft }
    - { signal: 559, faces: west, automatic: true, dwarf: true, absolute: false }
    - { section: VF, length: 3800 ft }
    - { edge: valparaiso-eastward, name: To Battle Creek, shows: clear }
  sedley-eastward:
    - { edge: sedley-eastward, name: From Chicago }
    - { section: SE, length: 6600 ft }
    - { section: S2T, length: 400 ft, switch: S2 }
    - { signal: 504, faces: east, aspects: entering, follow_past: 4 }
    - { switch: S1 }
  sedley-passing:
    - { edge: sedley-passing, name: Passing track }
    - { section: SP, length: 6000 ft, siding: true }
    - { switch: S2 }
  valparaiso-westward:
    - { switch: V1 }
    - { signal: 553, faces: west, aspects: entering, follow_past: 4 }
    - { section: VW, length: 7000 ft }
    - { edge: valparaiso-westward, name: From Battle Creek }

switches:
  S1: { kind: spring, throw: 20 s }
  S2: { kind: spring, throw: 20 s }
  V1: { kind: spring, throw: 20 s }
