# The trains that `leverline simulate oval` and `leverline run oval --simulate` use.
# This file is optional: without it the simulator makes up trains that suit the track.
format: 1
superior: east

# Model trains stop quickly. `braking` must be shorter than the plant's release time, or a train could
# still be rolling when its route is freed.
classes:
  passenger: { speed: 50 mph, length: 500 ft, braking: 8 s }
  freight: { speed: 30 mph, length: 1200 ft, braking: 10 s }

# An oval has no ends, so each train is put on a section, runs its laps, and is lifted off.
trains:
  - { class: passenger, from: MT, heading: east, via: 1T, laps: 4, a_day: 24, number: 2, stops: [MT, ST], dwell: 20 s }
  - { class: freight, from: ST, heading: west, via: 3T, laps: 3, a_day: 24, number: 41 }
