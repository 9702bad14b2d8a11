# The track: a branch leaves the main line, and a yard leaves the branch. Change it to match your own.
#
#   WA -- 2R> -- 1T -- <2LA ------------------------------- EA
#                 '--- <2LB -- BA -- 4R> -- 3T -- <4LA ---- BB
#                                            '--- <4LB ---- YT |
#
# You describe only what is on the ground. Leverline works out the routes, the locking and the aspects.
format: 1
id: junction
name: A junction

timing: { release: 15 s, switch_throw: 3 s } # a model's times, far shorter than a real railway's

# Each track is a list, from west to east.
tracks:
  main:
    - { edge: west, name: West } # trains come and go here
    - { section: WA } # a section is a length of track with its own detector
    - { signal: 2R, faces: east } # it stands between WA and 1T, and governs eastward trains
    - { section: 1T, switch: 1 } # switch 1 lies in section 1T
    - { signal: 2LA, faces: west }
    - { section: EA }
    - { edge: east, name: East }

  branch:
    - { switch: 1 } # this track is switch 1's reverse leg
    - { signal: 2LB, faces: west }
    - { section: BA }
    - { signal: 4R, faces: east }
    - { section: 3T, switch: 3 }
    - { signal: 4LA, faces: west }
    - { section: BB }
    - { edge: branch, name: Branch }

  yard:
    - { switch: 3 }
    - { signal: 4LB, faces: west, dwarf: true }
    - { section: YT }
    - { bumper: yard, name: Yard } # the track stops here
