# Your own levers and lamps, on an Arduino Uno. Until you name its port nothing is opened, and the browser is the panel.
# Each contact goes from its pin to ground. Each lamp is an LED and 680 ohms, from its pin to ground.
format: 1

boards:
  - id: panel
    type: uno
    # port: COM3 # `leverline devices` lists the ports
    wires:
      - { lever: 1, reverse: D2 } # a two-position toggle needs one pin
      - { lever: 2, left: D3, right: D4 } # a centre-off toggle needs two
      - { lever: 3, reverse: D5 }
      - { lever: 4, left: D6, right: D7 }

      # The lamps

  # The track is wired in the same way. This would be a second board, under the layout:
  # - id: field
  #   type: uno
  #   port: COM4
  #   wires:
  #     - { track: 1T, pin: D2 } # a detector
  #     - { stall: 1, pin: D3 } # a stall motor's driver
  #     - { switch: 1, normal: D4, reverse: D5 } # its point contacts
  #     - { head: SIGNAL, arm: 1, red: D6, yellow: D7, green: D8 } # a signal's top head
