# The desk machine on one Arduino Uno. Each contact goes from its pin to ground; each lamp is an LED and 680 ohms.
# No port is named here, so nothing is opened until you ask:  leverline run botsford --simulate --board PORT
format: 1

boards:
  - id: panel
    type: uno
    wires:
      - { lever: 1, left: D2, right: D3 }
      - { lever: 2, left: D4, right: D5 }
      - { lever: 5, reverse: A0 }
      - { lever: 6, reverse: A1 }
      - { lever: 7, reverse: A2 }
      - { lever: call, on: A3 }
      - { button: 1-call-on, pin: A4 }
      - { button: 2-call-on, pin: A5 }

      - { lamp: 1-clear, pin: D6 }
      - { lamp: 2-clear, pin: D7 }
      - { lamp: 5-transit, pin: D8 }
      - { lamp: 6-transit, pin: D9 }
      - { lamp: 5-hands-off, pin: D10 }
      - { lamp: 6-hands-off, pin: D11 }
      - { lamp: 5T, pin: D12 }
      - { lamp: 6T, pin: D13 }
