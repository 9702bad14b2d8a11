# Traffic for the simulator: 30 trains a day, and the Algoma Central's four over the crossing at Franz.
#
# From the record: three passenger trains each way; an eastward stock train and two westward fast freights in the second
# class; five eastward freights in the fourth; extras up to about 30 in all; eastward trains are superior.
# Supplied: every speed, length and number, the stop at White River, and the Algoma Central's trains.
format: 1
superior: east

classes:
  passenger: { speed: 50 mph, length: 1100 ft, rank: 1 }
  second-class: { speed: 40 mph, length: 2600 ft, rank: 2 }
  fourth-class: { speed: 35 mph, length: 3200 ft, rank: 4 }
  extra: { speed: 35 mph, length: 3200 ft, rank: 4 }

trains:
  - { class: passenger, from: schreiber, to: chapleau, a_day: 3, number: 2, dwell: 10 min,
      stops: &white-river [white-river-main, white-river-siding] }
  - { class: passenger, from: chapleau, to: schreiber, a_day: 3, number: 1, dwell: 10 min, stops: *white-river }
  - { class: second-class, from: schreiber, to: chapleau, a_day: 1, number: 950, dwell: 10 min, stops: *white-river }
  - { class: second-class, from: chapleau-yard, to: schreiber, a_day: 2, number: 951, dwell: 10 min,
      stops: *white-river }
  - { class: fourth-class, from: schreiber, to: chapleau, a_day: 5, number: 80, dwell: 10 min, stops: *white-river }
  - { class: extra, from: schreiber, to: chapleau, a_day: 6, number: 5400, dwell: 10 min, stops: *white-river }
  - { class: extra, from: chapleau-yard, to: schreiber, a_day: 10, number: 5401, dwell: 10 min, stops: *white-river }
  - { class: extra, from: algoma-south, to: algoma-north, a_day: 2, number: 100 }
  - { class: extra, from: algoma-north, to: algoma-south, a_day: 2, number: 101 }
