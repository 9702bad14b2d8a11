# The track: a line from a terminus to a reversing loop. Change it to match your own.
#
#   | P1 -- 2RA> -- 1T -- <2L -- ML -- 4R> -- 3T -- <4LA -- L1 --.
#   | P2 -- 2RB> ---'                          '--- <4LB -- L2 --'
#
# You describe only what is on the ground. Leverline works out the routes, the locking and the aspects.
# It does not switch the loop's track polarity.
format: 1
id: reversing-loop
name: A terminus and a reversing loop

timing: { release: 15 s, switch_throw: 3 s } # a model's times, far shorter than a real railway's

# Each track is a list, from west to east. Round the loop, east means on down the list.
tracks:
  main:
    - { bumper: platform-1, name: Platform 1 } # the track stops here
    - { section: P1 } # a section is a length of track with its own detector
    - { signal: 2RA, faces: east } # it stands between P1 and 1T, and governs eastward trains
    - { section: 1T, switch: 1 } # switch 1 lies in section 1T
    - { signal: 2L, faces: west }
    - { section: ML, length: 5000 ft }
    - { signal: 4R, faces: east }
    - { section: 3T, switch: 3 }
    - { signal: 4LA, faces: west }
    - { section: L1 }
    - { section: L2 }
    - { signal: 4LB, faces: east } # on down the list, which is back towards the switch
    - { switch: 3 } # the track ends at its own switch's reverse leg

  platform-2:
    - { bumper: platform-2, name: Platform 2 }
    - { section: P2 }
    - { signal: 2RB, faces: east }
    - { switch: 1 } # this track is switch 1's reverse leg

switches:
  3: { faces: east } # eastward trains meet its points, though its leg ends a track
