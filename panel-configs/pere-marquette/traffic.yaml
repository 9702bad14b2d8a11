# Traffic for the simulator: 30 trains a day, and the Monon's four over the crossing.
#
# From the record: four passenger trains and four through freights each way, two locals, and extras up to 30 in all;
# 70 and 40 mph; the stop that every train makes at New Buffalo.
# Supplied: lengths, numbers, the Monon's trains, and the locals' work. The record's locals turn at New Buffalo; here
# they start from the ends of the line and turn in a spur.
format: 1
superior: east

classes:
  passenger: { speed: 70 mph, length: 800 ft }
  freight: { speed: 40 mph, length: 3600 ft }
  local: { speed: 35 mph, length: 600 ft }

trains:
  - { class: passenger, from: porter, to: st-joseph, a_day: 4, number: 2, dwell: 3 min,
      stops: &new-buffalo [new-buffalo-MW, new-buffalo-W] }
  - { class: passenger, from: st-joseph, to: porter, a_day: 4, number: 1, dwell: 3 min, stops: *new-buffalo }
  - { class: freight, from: porter, to: st-joseph, a_day: 4, number: 40, dwell: 8 min, stops: *new-buffalo }
  - { class: freight, from: st-joseph, to: porter, a_day: 4, number: 41, dwell: 8 min, stops: *new-buffalo }
  - { class: freight, from: porter-siding, to: st-joseph, a_day: 5, number: 1200, dwell: 8 min, stops: *new-buffalo }
  - { class: freight, from: st-joseph, to: [porter-siding, porter], a_day: 5, number: 1201, dwell: 8 min,
      stops: *new-buffalo }
  - { class: local, from: porter-siding, via: [10S, 22B-spur-end], to: porter-siding, number: 56, stops: 10S,
      dwell: 15 min }
  - { class: local, from: st-joseph, via: [oakhall, 22A-spur-end], to: st-joseph, number: 57, stops: oakhall,
      dwell: 15 min }
  - { class: local, from: porter-siding, via: [sand-pit], to: porter-siding, number: 58 }
  - { class: local, from: st-joseph, via: [10S], to: porter-siding, number: 59, stops: 10S, dwell: 15 min }
  - { class: local, from: monon-south, to: monon-north, a_day: 2, number: 900 }
  - { class: local, from: monon-north, to: monon-south, a_day: 2, number: 901 }
