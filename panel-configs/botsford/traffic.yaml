# Traffic for the simulator: 66 movements a day, of the record's 50 to 75.
#
# From the record: 18 passenger trains and 12 scheduled freights; branch trains and switch engines to and from the yard.
# Supplied: their share of the rest, and every speed, length and number.
format: 1

classes:
  passenger: { speed: 60 mph, length: 900 ft }
  freight: { speed: 40 mph, length: 3200 ft }
  branch: { speed: 30 mph, length: 1200 ft }
  switcher: { speed: 15 mph, length: 600 ft }

trains:
  - { class: passenger, from: westward-in, to: westward-out, a_day: 9, number: 1 }
  - { class: passenger, from: eastward-in, to: eastward-out, a_day: 9, number: 2 }
  - { class: freight, from: eastward-in, to: eastward-out, a_day: 4, number: 70 }
  - { class: freight, from: eastward-in, to: yard, a_day: 2, number: 80 }
  - { class: freight, from: westward-in, to: westward-out, a_day: 4, number: 71 }
  - { class: freight, from: westward-in, to: north-passing, a_day: 2, number: 81 }
  - { class: branch, from: eastward-in, to: yard, a_day: 6, number: 200 }
  - { class: branch, from: yard, to: eastward-in, a_day: 6, number: 201 }
  - { class: switcher, from: eastward-in, to: yard, a_day: 8, number: 700 }
  - { class: switcher, from: yard, to: eastward-in, a_day: 8, number: 701 }
  - { class: switcher, from: north-passing, to: westward-in, a_day: 4, number: 800 }
  - { class: switcher, from: eastward-out, to: eastward-in, a_day: 4, number: 801 }
