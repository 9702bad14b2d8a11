# The track: a single line with one passing siding. Change it to match your own.
#
#   WA -- 2R> -- 1T -- <2LA ---- MT ---- 4RA> -- 3T -- <4L -- EA
#                 '--- <2LB ---- ST ---- 4RB> ---'
#
# You describe only what is on the ground. Leverline works out the routes, the locking and the aspects.
format: 1
id: siding
name: A passing siding

# Model trains stop quickly, so these are far shorter than a real railway's times.
timing:
  release: 15 s # how long a route stays locked after its signal is taken from an approaching train
  switch_throw: 3 s # how long a switch machine takes
  clear_delay: 2 s # how long a detector must show clear before it is believed

# Each track is a list, from west to east.
tracks:
  main:
    - { edge: west, name: West } # trains come and go here
    - { section: WA } # a section is a length of track with its own detector
    - { signal: 2R, faces: east } # it stands between WA and 1T, and governs eastward trains
    - { section: 1T, switch: 1 } # switch 1 lies in section 1T
    - { signal: 2LA, faces: west }
    - { section: MT }
    - { signal: 4RA, faces: east }
    - { section: 3T, switch: 3 }
    - { signal: 4L, faces: west }
    - { section: EA }
    # To go on to a second siding, take the # off these two lines, and give it levers in panel.yaml.
    # - { use: siding, id: second, west: 5, west_signals: 6, east: 7, east_signals: 8 }
    # - { section: FA }
    - { edge: east, name: East }

  siding:
    - { switch: 1 } # the siding starts at switch 1 ...
    - { signal: 2LB, faces: west, dwarf: true }
    - { section: ST, siding: true }
    - { signal: 4RB, faces: east, dwarf: true }
    - { switch: 3 } # ... and ends at switch 3
