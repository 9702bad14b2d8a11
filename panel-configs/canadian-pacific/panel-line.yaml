# A board that the railway never had: every section's occupancy, and the state of the six power districts.
format: 1
id: line
name: Schreiber to Chapleau

lamps:
  - { lamp: schreiber-feed, name: Schreiber feed, alarm: feed-schreiber }
  - { lamp: jack-fish-feed, name: Jack Fish feed, alarm: feed-jack-fish }
  - { lamp: coldwell-feed, name: Coldwell feed, alarm: feed-coldwell }
  - { lamp: helmo-feed, name: Helmo feed, alarm: feed-helmo }
  - { lamp: lochalsh-feed, name: Lochalsh feed, alarm: feed-lochalsh }
  - { lamp: chapleau-feed, name: Chapleau feed, alarm: feed-chapleau }

track_lamps: all

bells:
  - { bell: feed, alarm: feed }

buttons:
  - { button: acknowledge, acknowledge: all }
