# Traffic for the simulator. The record gives none, so all of it is supplied: 24 trains a day.
format: 1
superior: east

classes:
  passenger: { speed: 60 mph, length: 800 ft }
  freight: { speed: 40 mph, length: 3500 ft }

trains:
  - { class: passenger, from: sedley-eastward, to: valparaiso-eastward, a_day: 4, number: 6 }
  - { class: passenger, from: valparaiso-westward, to: sedley-westward, a_day: 4, number: 5 }
  - { class: freight, from: sedley-eastward, to: valparaiso-eastward, a_day: 6, number: 480 }
  - { class: freight, from: sedley-passing, to: valparaiso-eastward, a_day: 2, number: 500 }
  - { class: freight, from: valparaiso-westward, to: sedley-westward, a_day: 8, number: 481 }
