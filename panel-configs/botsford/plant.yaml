# Botsford West End, Kalamazoo, on the Michigan Central, as rebuilt in 1938.
#
# From the record: double track; switches 5 and 6 and their passing tracks; section 6T; three-arm signals 1R and 2L
# with call-on; three dwarfs, 2RA and 2RB among them; dual control; the 9 s, 60 s and 180 s.
# Supplied: every length, the other section names, the third dwarf's name and place, which way switch 5 faces,
# the head colours, and the clear line beyond the plant.
format: 1
id: botsford
name: Botsford West End

timing: { release: 180 s, dwarf_release: 60 s, switch_throw: 9 s, clear_delay: 2 s }

stations:
  - { id: botsford, name: Botsford West End }

tracks:
  north-passing:
    - { edge: north-passing, name: North passing track }
    - { section: NP, length: 4500 ft, siding: true }
    - { signal: 1L, faces: east, dwarf: true }
    - { switch: 5 }
  westward:
    - { edge: westward-out, name: To Kalamazoo, shows: clear }
    - { section: WB, length: 4500 ft }
    - { section: 5T, length: 400 ft, switch: 5 }
    - { signal: 1R, faces: west, call_on: true, aspects: three-head }
    - { section: WA, length: 5500 ft }
    - { edge: westward-in, name: From Battle Creek }
  eastward:
    - { edge: eastward-in, name: From Kalamazoo }
    - { section: EA, length: 4500 ft }
    - { signal: 2L, faces: east, call_on: true, aspects: three-head }
    - { section: 6T, length: 400 ft, switch: 6 }
    - { signal: 2RA, faces: west, dwarf: true }
    - { section: EB, length: 5500 ft }
    - { edge: eastward-out, name: To Battle Creek, shows: clear }
  south-passing:
    - { switch: 6 }
    - { signal: 2RB, faces: west, dwarf: true }
    - { section: SP, length: 5500 ft, siding: true }
    - { edge: yard, name: Yard and enginehouse }

switches:
  5: { dual_control: true }
  6: { dual_control: true }
