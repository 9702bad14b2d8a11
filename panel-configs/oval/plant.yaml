# A first railroad: an oval with one passing siding.
#
#     .--6L/6R------------------------ B ----------------------------.
#    |                                                                |
#     '-- C --2R-- 1T --2LA----------- MT ----------4RA-- 3T --4L-- A-'
#                   \---2LB----------- ST ----------4RB---/
#
# You describe only what is on the ground. Leverline works out the routes, the locking and the aspects.
format: 1
id: oval
name: An oval with a siding

# Model trains stop quickly, so these are far shorter than a real railway's times.
timing:
  release: 15 s # how long a route stays locked after its signal is taken from an approaching train
  switch_throw: 3 s # how long a switch machine takes
  clear_delay: 2 s # how long a detector must show clear before it is believed

stations:
  - { id: town, name: Town }

# Each track is a list, from west to east. On an oval, "east" just means anticlockwise.
tracks:
  main:
    - { join: back } # this end meets the other { join: back }, which closes the oval
    - { section: B, length: 2000 ft } # a section is a length of track with its own detector
    - { signal: 6L, faces: west, automatic: true } # the trains alone work an automatic signal
    - { signal: 6R, faces: east, automatic: true }
    - { section: C, length: 2000 ft }
    - { signal: 2R, faces: east } # you work this one; it stands between C and 1T
    - { section: 1T, switch: 1 } # switch 1 lies in section 1T
    - { signal: 2LA, faces: west }
    - { section: MT, length: 2000 ft }
    - { signal: 4RA, faces: east }
    - { section: 3T, switch: 3 }
    - { signal: 4L, faces: west }
    - { section: A, length: 2000 ft }
    - { join: back }

  siding:
    - { switch: 1 } # the siding starts at switch 1 ...
    - { signal: 2LB, faces: west, dwarf: true }
    - { section: ST, length: 2000 ft, siding: true }
    - { signal: 4RB, faces: east, dwarf: true }
    - { switch: 3 } # ... and ends at switch 3

# Lengths are scale lengths, for the diagram and the simulator; the locking does not use them.
# The whole siding, from 2R to 4L, could also be the one line { use: siding, id: town }.
