# Made by: npx vitest run mqtt/reference --update
asyncapi: 3.0.0
info:
  title: Leverline
  version: "1"
  description: What `leverline run` sends and receives.
defaultContentType: text/plain
servers:
  embedded:
    host: localhost:1883
    protocol: mqtt
  page:
    host: localhost:8080
    pathname: /mqtt
    protocol: ws
channels:
  track-state:
    address: leverline/{plant}/track/{id}
    description: Occupancy. Occupied is believed at once, clear after `clear_delay`.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a section
    messages:
      word:
        payload:
          type: string
          enum:
            - occupied
            - clear
            - unknown
  track-report:
    address: leverline/{plant}/track/{id}/report
    description: Occupancy. Occupied is believed at once, clear after `clear_delay`.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a section
    messages:
      word:
        payload:
          type: string
          enum:
            - occupied
            - clear
            - unknown
  switch-state:
    address: leverline/{plant}/switch/{id}
    description: Position. `unknown` is also out of correspondence; `hand` is a power switch taken over by a crew.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a switch or derail
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
            - moving
            - hand
            - unknown
  switch-set:
    address: leverline/{plant}/switch/{id}/set
    description: Position. `unknown` is also out of correspondence; `hand` is a power switch taken over by a crew.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a switch or derail
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
  switch-report:
    address: leverline/{plant}/switch/{id}/report
    description: Position. `unknown` is also out of correspondence; `hand` is a power switch taken over by a crew.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a switch or derail
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
            - moving
            - hand
            - unknown
  switch-order:
    address: leverline/{plant}/switch/{id}/order
    description: Position. `unknown` is also out of correspondence; `hand` is a power switch taken over by a crew.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a switch or derail
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
  locking-state:
    address: leverline/{plant}/locking/{id}
    description: Whether a route, a train or a block holds the switch.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a switch or derail
    messages:
      word:
        payload:
          type: string
          enum:
            - locked
            - free
  signal-state:
    address: leverline/{plant}/signal/{id}
    description: The indication. Only another tower's signals and proved distants report.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a signal
    messages:
      word:
        payload:
          type: string
          enum:
            - stop
            - restricting
            - diverging-approach
            - diverging-clear
            - approach
            - approach-medium
            - clear
  signal-set:
    address: leverline/{plant}/signal/{id}/set
    description: The indication. Only another tower's signals and proved distants report.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a signal
    messages:
      word:
        payload:
          type: string
          enum:
            - clear
            - stop
            - call-on
            - fleet
            - follow
            - talk-past
            - release
  signal-report:
    address: leverline/{plant}/signal/{id}/report
    description: The indication. Only another tower's signals and proved distants report.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a signal
    messages:
      word:
        payload:
          type: string
          enum:
            - stop
            - restricting
            - diverging-approach
            - diverging-clear
            - approach
            - approach-medium
            - clear
            - unknown
  heads-state:
    address: leverline/{plant}/heads/{id}
    description: What the lamps show.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a signal
    messages:
      word:
        payload:
          type: string
          description: dark, or colours from the top, such as `red/yellow/red`
  route-state:
    address: leverline/{plant}/route/{id}
    description: "How the route is held: by its signal, by running time, or ahead of a train."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a route from a controlled signal
    messages:
      word:
        payload:
          type: string
          enum:
            - free
            - set
            - timing
            - held
            - in-use
  held-state:
    address: leverline/{plant}/held/{id}
    description: Whether a route holds the section.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a section that a controlled route passes
    messages:
      word:
        payload:
          type: string
          enum:
            - locked
            - free
  permit-state:
    address: leverline/{plant}/permit/{id}
    description: The operator has talked a crew past this signal at Stop, and its route is locked for them.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a controlled signal
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  s-light-state:
    address: leverline/{plant}/s-light/{id}
    description: "The letter S: throw the hand switch. `off` puts the signal to Stop."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a signal with `s_light`
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  s-light-set:
    address: leverline/{plant}/s-light/{id}/set
    description: "The letter S: throw the hand switch. `off` puts the signal to Stop."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a signal with `s_light`
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  lock-state:
    address: leverline/{plant}/lock/{id}
    description: Whether the crew may throw its switches.
    parameters:
      plant:
        description: the plant's id
      id:
        description: an electric lock
    messages:
      word:
        payload:
          type: string
          enum:
            - locked
            - timing
            - released
  lock-set:
    address: leverline/{plant}/lock/{id}/set
    description: Whether the crew may throw its switches.
    parameters:
      plant:
        description: the plant's id
      id:
        description: an electric lock
    messages:
      word:
        payload:
          type: string
          enum:
            - release
            - lock
  key-report:
    address: leverline/{plant}/key/{id}/report
    description: The crew's key in the release box.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station with key release
    messages:
      word:
        payload:
          type: string
          enum:
            - turned
            - normal
            - unknown
  traffic-state:
    address: leverline/{plant}/traffic/{id}
    description: The direction of traffic.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a block that controlled signals enter from both ends
    messages:
      word:
        payload:
          type: string
          enum:
            - east
            - west
            - none
  limits-state:
    address: leverline/{plant}/limits/{id}
    description: "Time and limits: a crew has the block until it is given back."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a block
    messages:
      word:
        payload:
          type: string
          enum:
            - none
            - granted
            - overdue
  limits-set:
    address: leverline/{plant}/limits/{id}/set
    description: "Time and limits: a crew has the block until it is given back."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a block
    messages:
      word:
        payload:
          type: string
          description: end, or a number of minutes
  track-block-state:
    address: leverline/{plant}/track-block/{id}
    description: No signal clears into a blocked section.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a section
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  track-block-set:
    address: leverline/{plant}/track-block/{id}/set
    description: No signal clears into a blocked section.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a section
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  switch-block-state:
    address: leverline/{plant}/switch-block/{id}
    description: A blocked switch does not move.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a power switch
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  switch-block-set:
    address: leverline/{plant}/switch-block/{id}/set
    description: A blocked switch does not move.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a power switch
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  signal-block-state:
    address: leverline/{plant}/signal-block/{id}
    description: A blocked signal stays at Stop.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a controlled signal
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  signal-block-set:
    address: leverline/{plant}/signal-block/{id}/set
    description: A blocked signal stays at Stop.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a controlled signal
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  call-state:
    address: leverline/{plant}/call/{id}
    description: The maintainer's call.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  call-set:
    address: leverline/{plant}/call/{id}/set
    description: The maintainer's call.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  power-state:
    address: leverline/{plant}/power/{id}
    description: AC power at the station.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
            - unknown
  power-report:
    address: leverline/{plant}/power/{id}/report
    description: AC power at the station.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
            - unknown
  feed-state:
    address: leverline/{plant}/feed/{id}
    description: The district's supply.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a power district
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - standby
            - "off"
            - unknown
  feed-report:
    address: leverline/{plant}/feed/{id}/report
    description: The district's supply.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a power district
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - standby
            - "off"
            - unknown
  battery-state:
    address: leverline/{plant}/battery/{id}
    description: How long the signals can run on while the feed is off.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a power district
    messages:
      word:
        payload:
          type: string
          description: charged, or flat, or the minutes left
  alarm-state:
    address: leverline/{plant}/alarm/{id}
    description: Something needs the operator.
    parameters:
      plant:
        description: the plant's id
      id:
        description: "an annunciator: `power-STATION`, `feed-DISTRICT`, `node-NODE`, `route-SIGNAL`, `switch-SWITCH`, `limits-BLOCK`"
    messages:
      word:
        payload:
          type: string
          enum:
            - "off"
            - ringing
            - acknowledged
  alarm-set:
    address: leverline/{plant}/alarm/{id}/set
    description: Something needs the operator.
    parameters:
      plant:
        description: the plant's id
      id:
        description: "an annunciator: `power-STATION`, `feed-DISTRICT`, `node-NODE`, `route-SIGNAL`, `switch-SWITCH`, `limits-BLOCK`"
    messages:
      word:
        payload:
          type: string
          enum:
            - acknowledge
  node-status:
    address: leverline/{plant}/node/{id}/status
    description: Its reports count only while it is online. A node sets `offline` as its will.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a board or other field node
    messages:
      word:
        payload:
          type: string
          enum:
            - online
            - offline
  lever-state:
    address: leverline/{plant}/panel/{panel}/lever/{id}
    description: Its position. `set` says that a hand moved it; `report` says where it was found, and commands nothing.
    parameters:
      plant:
        description: the plant's id
      panel:
        description: the panel's id
      id:
        description: a lever
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
            - left
            - centre
            - right
            - up
            - down
            - "on"
            - "off"
            - unknown
  lever-set:
    address: leverline/{plant}/panel/{panel}/lever/{id}/set
    description: Its position. `set` says that a hand moved it; `report` says where it was found, and commands nothing.
    parameters:
      plant:
        description: the plant's id
      panel:
        description: the panel's id
      id:
        description: a lever
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
            - left
            - centre
            - right
            - up
            - down
            - "on"
            - "off"
  lever-report:
    address: leverline/{plant}/panel/{panel}/lever/{id}/report
    description: Its position. `set` says that a hand moved it; `report` says where it was found, and commands nothing.
    parameters:
      plant:
        description: the plant's id
      panel:
        description: the panel's id
      id:
        description: a lever
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
            - left
            - centre
            - right
            - up
            - down
            - "on"
            - "off"
            - unknown
  button-set:
    address: leverline/{plant}/panel/{panel}/button/{id}/set
    description: One push.
    parameters:
      plant:
        description: the plant's id
      panel:
        description: the panel's id
      id:
        description: a button
    messages:
      word:
        payload:
          type: string
          enum:
            - push
  lamp-state:
    address: leverline/{plant}/panel/{panel}/lamp/{id}
    description: What it shows.
    parameters:
      plant:
        description: the plant's id
      panel:
        description: the panel's id
      id:
        description: a lamp
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
            - flash
  bell-state:
    address: leverline/{plant}/panel/{panel}/bell/{id}
    description: It sounds while `on`; a single stroke is `on` for a moment.
    parameters:
      plant:
        description: the plant's id
      panel:
        description: the panel's id
      id:
        description: a bell or buzzer
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  token-state:
    address: leverline/{plant}/token/{id}
    description: "The number of the train whose head end is here: `?7` until it is named, and two where one has followed another in. `set` names the train here, or the next to appear here."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a detected section
    messages:
      word:
        payload:
          type: string
          description: none, or a train number
  token-set:
    address: leverline/{plant}/token/{id}/set
    description: "The number of the train whose head end is here: `?7` until it is named, and two where one has followed another in. `set` names the train here, or the next to appear here."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a detected section
    messages:
      word:
        payload:
          type: string
          description: none, or a train number of up to 24 characters
  movement-state:
    address: leverline/{plant}/movement/{id}
    description: One point on the train graph. The serial is the token's own, and stays when the train is renamed.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a detected section
    messages:
      word:
        payload:
          type: string
          description: "`enter`, `leave` or `name`; serial; `east`, `west` or `unknown`; train number"
  simulator-state:
    address: leverline/{plant}/simulator/{id}
    description: The speed of time, the automatic dispatcher, trains that arrive by themselves, and random faults.
    parameters:
      plant:
        description: the plant's id
      id:
        description: "a setting: `speed`, `dispatcher`, `trains` or `faults`"
    messages:
      word:
        payload:
          type: string
          description: on, or off, or for `speed`, how many times faster than the clock; 0 pauses
  simulator-set:
    address: leverline/{plant}/simulator/{id}/set
    description: The speed of time, the automatic dispatcher, trains that arrive by themselves, and random faults.
    parameters:
      plant:
        description: the plant's id
      id:
        description: "a setting: `speed`, `dispatcher`, `trains` or `faults`"
    messages:
      word:
        payload:
          type: string
          description: on, or off, or for `speed`, how many times faster than the clock; 0 pauses
  train-state:
    address: leverline/{plant}/train/{id}
    description: Where it is and what it is doing. `remove` lifts it off the track.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a simulated train
    messages:
      word:
        payload:
          type: string
          description: gone, or JSON with `sections` (head first), `heading`, `mph` and `doing`
  train-set:
    address: leverline/{plant}/train/{id}/set
    description: Where it is and what it is doing. `remove` lifts it off the track.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a simulated train
    messages:
      word:
        payload:
          type: string
          enum:
            - remove
  entry-state:
    address: leverline/{plant}/entry/{id}
    description: "`waiting` while a train is there that cannot come in yet. `start` sends one."
    parameters:
      plant:
        description: the plant's id
      id:
        description: an end of track where a train can start
    messages:
      word:
        payload:
          type: string
          enum:
            - ready
            - waiting
  entry-set:
    address: leverline/{plant}/entry/{id}/set
    description: "`waiting` while a train is there that cannot come in yet. `start` sends one."
    parameters:
      plant:
        description: the plant's id
      id:
        description: an end of track where a train can start
    messages:
      word:
        payload:
          type: string
          enum:
            - start
  shunt-state:
    address: leverline/{plant}/shunt/{id}
    description: "A wire across the rails: the section reports occupied."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a detected section
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  shunt-set:
    address: leverline/{plant}/shunt/{id}/set
    description: "A wire across the rails: the section reports occupied."
    parameters:
      plant:
        description: the plant's id
      id:
        description: a detected section
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  outage-state:
    address: leverline/{plant}/outage/{id}
    description: Its AC supply is cut.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station or power district
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  outage-set:
    address: leverline/{plant}/outage/{id}/set
    description: Its AC supply is cut.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station or power district
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  jam-state:
    address: leverline/{plant}/jam/{id}
    description: It will stick in mid-stroke.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a power switch
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  jam-set:
    address: leverline/{plant}/jam/{id}/set
    description: It will stick in mid-stroke.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a power switch
    messages:
      word:
        payload:
          type: string
          enum:
            - "on"
            - "off"
  crew-set:
    address: leverline/{plant}/crew/{id}/set
    description: A crew throws it by hand. `power` gives a dual-control switch back to its machine.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a hand, spring or dual-control switch
    messages:
      word:
        payload:
          type: string
          enum:
            - normal
            - reverse
            - power
  crew-key-set:
    address: leverline/{plant}/crew-key/{id}/set
    description: A crew turns its key.
    parameters:
      plant:
        description: the plant's id
      id:
        description: a station with key release
    messages:
      word:
        payload:
          type: string
          enum:
            - turn
  incident-state:
    address: leverline/{plant}/incident/{id}
    description: What the watcher saw go wrong.
    parameters:
      plant:
        description: the plant's id
      id:
        description: "`collision`, `switch-under-train`, `run-through`, `passed-stop` or `deadlock`"
    messages:
      word:
        payload:
          type: string
          description: plain words
  engine-status:
    address: leverline/{plant}/status
    description: Every state is stale unless this is `online`. It comes after a full repaint; `offline` is the will.
    parameters:
      plant:
        description: the plant's id
    messages:
      word:
        payload:
          type: string
          description: "`online` `offline`"
  engine-heartbeat:
    address: leverline/{plant}/heartbeat
    description: Sent every second. It shows that a stored `online` is still true, which a broker that crashed cannot know.
    parameters:
      plant:
        description: the plant's id
    messages:
      word:
        payload:
          type: string
          description: "`beat`"
  engine-refusal:
    address: leverline/{plant}/refusal
    description: A control or report that changed nothing, and why.
    parameters:
      plant:
        description: the plant's id
    messages:
      json:
        contentType: application/json
        payload:
          type: object
          description: "`kind`, `id`, `control`, `reason`, and `panel`, `lever` or `button` where a hand gave the control"
  engine-why-ask:
    address: leverline/{plant}/why/ask
    description: Asks why a thing is in its state. It changes nothing, so a viewer may ask.
    parameters:
      plant:
        description: the plant's id
    messages:
      json:
        contentType: application/json
        payload:
          type: object
          description: "`kind`, `id`, `panel` for a lamp or lever, and any `token` to be sent back"
  engine-why-answer:
    address: leverline/{plant}/why/answer
    description: The answer, in plain words.
    parameters:
      plant:
        description: the plant's id
    messages:
      json:
        contentType: application/json
        payload:
          type: object
          description: "`kind`, `id`, `token`, `state` (absent when the plant has no such thing), `reason`"
  engine-timers:
    address: leverline/{plant}/timers
    description: The running timers. It is sent when one starts or stops, so count down by yourself, at `speed`.
    parameters:
      plant:
        description: the plant's id
    messages:
      json:
        contentType: application/json
        payload:
          type: object
          description: "`sentAt` (ms since 1970), `speed`, and `timers`: a list of `name`, `words`, `kind`, `id`, `leftMs`"
  engine-revision:
    address: leverline/{plant}/revision
    description: Changes when the engine runs changed files. A page that sees it change loads again.
    parameters:
      plant:
        description: the plant's id
    messages:
      word:
        payload:
          type: string
          description: a digest
operations:
  track-state:
    action: send
    channel:
      $ref: "#/channels/track-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  track-report:
    action: receive
    channel:
      $ref: "#/channels/track-report"
    bindings:
      mqtt:
        qos: 1
        retain: true
  switch-state:
    action: send
    channel:
      $ref: "#/channels/switch-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  switch-set:
    action: receive
    channel:
      $ref: "#/channels/switch-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  switch-report:
    action: receive
    channel:
      $ref: "#/channels/switch-report"
    bindings:
      mqtt:
        qos: 1
        retain: true
  switch-order:
    action: send
    channel:
      $ref: "#/channels/switch-order"
    bindings:
      mqtt:
        qos: 1
        retain: false
  locking-state:
    action: send
    channel:
      $ref: "#/channels/locking-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  signal-state:
    action: send
    channel:
      $ref: "#/channels/signal-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  signal-set:
    action: receive
    channel:
      $ref: "#/channels/signal-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  signal-report:
    action: receive
    channel:
      $ref: "#/channels/signal-report"
    bindings:
      mqtt:
        qos: 1
        retain: true
  heads-state:
    action: send
    channel:
      $ref: "#/channels/heads-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  route-state:
    action: send
    channel:
      $ref: "#/channels/route-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  held-state:
    action: send
    channel:
      $ref: "#/channels/held-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  permit-state:
    action: send
    channel:
      $ref: "#/channels/permit-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  s-light-state:
    action: send
    channel:
      $ref: "#/channels/s-light-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  s-light-set:
    action: receive
    channel:
      $ref: "#/channels/s-light-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  lock-state:
    action: send
    channel:
      $ref: "#/channels/lock-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  lock-set:
    action: receive
    channel:
      $ref: "#/channels/lock-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  key-report:
    action: receive
    channel:
      $ref: "#/channels/key-report"
    bindings:
      mqtt:
        qos: 1
        retain: true
  traffic-state:
    action: send
    channel:
      $ref: "#/channels/traffic-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  limits-state:
    action: send
    channel:
      $ref: "#/channels/limits-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  limits-set:
    action: receive
    channel:
      $ref: "#/channels/limits-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  track-block-state:
    action: send
    channel:
      $ref: "#/channels/track-block-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  track-block-set:
    action: receive
    channel:
      $ref: "#/channels/track-block-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  switch-block-state:
    action: send
    channel:
      $ref: "#/channels/switch-block-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  switch-block-set:
    action: receive
    channel:
      $ref: "#/channels/switch-block-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  signal-block-state:
    action: send
    channel:
      $ref: "#/channels/signal-block-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  signal-block-set:
    action: receive
    channel:
      $ref: "#/channels/signal-block-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  call-state:
    action: send
    channel:
      $ref: "#/channels/call-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  call-set:
    action: receive
    channel:
      $ref: "#/channels/call-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  power-state:
    action: send
    channel:
      $ref: "#/channels/power-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  power-report:
    action: receive
    channel:
      $ref: "#/channels/power-report"
    bindings:
      mqtt:
        qos: 1
        retain: true
  feed-state:
    action: send
    channel:
      $ref: "#/channels/feed-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  feed-report:
    action: receive
    channel:
      $ref: "#/channels/feed-report"
    bindings:
      mqtt:
        qos: 1
        retain: true
  battery-state:
    action: send
    channel:
      $ref: "#/channels/battery-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  alarm-state:
    action: send
    channel:
      $ref: "#/channels/alarm-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  alarm-set:
    action: receive
    channel:
      $ref: "#/channels/alarm-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  node-status:
    action: receive
    channel:
      $ref: "#/channels/node-status"
    bindings:
      mqtt:
        qos: 1
        retain: true
  lever-state:
    action: send
    channel:
      $ref: "#/channels/lever-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  lever-set:
    action: receive
    channel:
      $ref: "#/channels/lever-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  lever-report:
    action: receive
    channel:
      $ref: "#/channels/lever-report"
    bindings:
      mqtt:
        qos: 1
        retain: true
  button-set:
    action: receive
    channel:
      $ref: "#/channels/button-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  lamp-state:
    action: send
    channel:
      $ref: "#/channels/lamp-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  bell-state:
    action: send
    channel:
      $ref: "#/channels/bell-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  token-state:
    action: send
    channel:
      $ref: "#/channels/token-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  token-set:
    action: receive
    channel:
      $ref: "#/channels/token-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  movement-state:
    action: send
    channel:
      $ref: "#/channels/movement-state"
    bindings:
      mqtt:
        qos: 1
        retain: false
  simulator-state:
    action: send
    channel:
      $ref: "#/channels/simulator-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  simulator-set:
    action: receive
    channel:
      $ref: "#/channels/simulator-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  train-state:
    action: send
    channel:
      $ref: "#/channels/train-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  train-set:
    action: receive
    channel:
      $ref: "#/channels/train-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  entry-state:
    action: send
    channel:
      $ref: "#/channels/entry-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  entry-set:
    action: receive
    channel:
      $ref: "#/channels/entry-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  shunt-state:
    action: send
    channel:
      $ref: "#/channels/shunt-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  shunt-set:
    action: receive
    channel:
      $ref: "#/channels/shunt-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  outage-state:
    action: send
    channel:
      $ref: "#/channels/outage-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  outage-set:
    action: receive
    channel:
      $ref: "#/channels/outage-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  jam-state:
    action: send
    channel:
      $ref: "#/channels/jam-state"
    bindings:
      mqtt:
        qos: 1
        retain: true
  jam-set:
    action: receive
    channel:
      $ref: "#/channels/jam-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  crew-set:
    action: receive
    channel:
      $ref: "#/channels/crew-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  crew-key-set:
    action: receive
    channel:
      $ref: "#/channels/crew-key-set"
    bindings:
      mqtt:
        qos: 1
        retain: false
  incident-state:
    action: send
    channel:
      $ref: "#/channels/incident-state"
    bindings:
      mqtt:
        qos: 1
        retain: false
  engine-status:
    action: send
    channel:
      $ref: "#/channels/engine-status"
    bindings:
      mqtt:
        qos: 1
        retain: true
  engine-heartbeat:
    action: send
    channel:
      $ref: "#/channels/engine-heartbeat"
    bindings:
      mqtt:
        qos: 0
        retain: false
  engine-refusal:
    action: send
    channel:
      $ref: "#/channels/engine-refusal"
    bindings:
      mqtt:
        qos: 1
        retain: false
  engine-why-ask:
    action: receive
    channel:
      $ref: "#/channels/engine-why-ask"
    bindings:
      mqtt:
        qos: 1
        retain: false
  engine-why-answer:
    action: send
    channel:
      $ref: "#/channels/engine-why-answer"
    bindings:
      mqtt:
        qos: 1
        retain: false
  engine-timers:
    action: send
    channel:
      $ref: "#/channels/engine-timers"
    bindings:
      mqtt:
        qos: 1
        retain: true
  engine-revision:
    action: send
    channel:
      $ref: "#/channels/engine-revision"
    bindings:
      mqtt:
        qos: 1
        retain: true
