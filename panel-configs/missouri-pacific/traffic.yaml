# Traffic for the simulator: 30 trains a day.
#
# From the record: 16 passenger trains, 2 local freights and up to 12 through freights.
# Supplied: every speed, length and number, the stop at Pacific, and the locals' work.
format: 1
superior: east

classes:
  passenger: { speed: 65 mph, length: 900 ft }
  freight: { speed: 35 mph, length: 4000 ft }
  local: { speed: 30 mph, length: 700 ft }

trains:
  - { class: passenger, from: hd-south, to: hi, a_day: 6, number: 2 }
  - { class: passenger, from: hi, to: hd-north, a_day: 6, number: 1 }
  - { class: passenger, from: hd-south, to: hi, a_day: 2, number: 32, stops: [S378, N378] }
  - { class: passenger, from: hi, to: hd-north, a_day: 2, number: 31, stops: [N355, S355] }
  - { class: freight, from: hd-south, to: hi, a_day: 4, number: 60 }
  - { class: freight, from: hd-south, to: yard, a_day: 2, number: 70 }
  - { class: freight, from: hi, to: hd-north, a_day: 5, number: 61 }
  - { class: freight, from: yard, to: hd-north, a_day: 1, number: 71 }
  - { class: local, from: hd-south, via: [CS, house], to: hd-north, number: 90, stops: CS, dwell: 15 min }
  - { class: local, from: hi, via: [OL1, DS], to: hd-north, a_day: 0.5, number: 91, stops: [OL1, DS], dwell: 15 min }
  - { class: local, from: hi, via: [gravel], to: hi, a_day: 0.5, number: 93 }
