# The machine at New Buffalo on one Uno, with five MCP23017s for its levers and buttons and ten 74HC595s for its lamps;
# and the Monon tower on another. Each contact goes from its pin to ground. No port is named here, so nothing is opened
# until you ask:  leverline run pere-marquette --simulate --board main=PORT --board monon=PORT
format: 1

boards:
  - id: main
    panel: main
    type: uno
    chips:
      - { id: x1, type: mcp23017, address: 0x20 }
      - { id: x2, type: mcp23017, address: 0x21 }
      - { id: x3, type: mcp23017, address: 0x22 }
      - { id: x4, type: mcp23017, address: 0x23 }
      - { id: x5, type: mcp23017, address: 0x24 }
      - { id: out, type: 74hc595, count: 10, data: D2, clock: D3, latch: D4, enable: D5 }
    wires:
      # Porter
      - { lever: M2, on: x1.A0 }
      - { lever: 1, left: x1.A1, right: x1.A2 }
      - { lever: 2, reverse: x1.A3 }
      - { button: C2, pin: x1.A4 }
      # Michigan City, west end
      - { lever: M6, on: x1.A5 }
      - { lever: 4, reverse: x1.A6 }
      - { lever: 5, left: x1.B0, right: x1.B1 }
      - { lever: 6, reverse: x1.B2 }
      - { button: C6, pin: x1.B3 }
      # Michigan City, east end
      - { lever: M8, on: x1.B4 }
      - { lever: 7, left: x1.B5, right: x1.B6 }
      - { lever: 8, reverse: x2.A0 }
      - { button: C8, pin: x2.A1 }
      # The hold-out
      - { lever: M12, on: x2.A2 }
      - { lever: 10, reverse: x2.A3 }
      - { lever: 11, left: x2.A4, right: x2.A5 }
      - { button: C12, pin: x2.A6 }
      # New Buffalo, west end
      - { lever: M16, on: x2.B0 }
      - { lever: 15, left: x2.B1, right: x2.B2 }
      - { lever: 16, reverse: x2.B3 }
      - { button: C16, pin: x2.B4 }
      # New Buffalo, mid-siding
      - { lever: 18, reverse: x2.B5 }
      - { lever: 17, left: x2.B6, right: x3.A0 }
      # New Buffalo, east end
      - { lever: M20, on: x3.A1 }
      - { lever: 19, left: x3.A2, right: x3.A3 }
      - { lever: 20, reverse: x3.A4 }
      - { button: C20, pin: x3.A5 }
      # Sawyer, west end
      - { lever: M24, on: x3.A6 }
      - { lever: 22, reverse: x3.B0 }
      - { lever: 23, left: x3.B1, right: x3.B2 }
      - { lever: 24, reverse: x3.B3 }
      - { button: C24, pin: x3.B4 }
      # Sawyer, east end
      - { lever: M26, on: x3.B5 }
      - { lever: 28, reverse: x3.B6 }
      - { lever: 25, left: x4.A0, right: x4.A1 }
      - { lever: 26, reverse: x4.A2 }
      - { button: C26, pin: x4.A3 }
      # Livingston, west end
      - { lever: M30, on: x4.A4 }
      - { lever: 29, left: x4.A5, right: x4.A6 }
      - { lever: 30, reverse: x4.B0 }
      - { button: C30, pin: x4.B1 }
      # Livingston, east end
      - { lever: M32, on: x4.B2 }
      - { lever: 31, left: x4.B3, right: x4.B4 }
      - { lever: 32, reverse: x4.B5 }
      - { button: C32, pin: x4.B6 }
      # Vine
      - { lever: M36, on: x5.A0 }
      - { lever: 35, left: x5.A1, right: x5.A2 }
      - { lever: 36, reverse: x5.A3 }
      - { button: C36, pin: x5.A4 }
      # St. Joseph
      - { lever: M38, on: x5.A5 }
      - { lever: 37, left: x5.A6, right: x5.B0 }
      - { lever: 38, reverse: x5.B1 }
      - { button: C38, pin: x5.B2 }

      # The lamps of each column, and then those of the track diagram
      - { lamp: 1-clear, pin: out.1A }
      - { lamp: 2-transit, pin: out.1B }
      - { lamp: 4-released, pin: out.1C }
      - { lamp: 5-clear, pin: out.1D }
      - { lamp: 6-transit, pin: out.1E }
      - { lamp: 7-clear, pin: out.1F }
      - { lamp: 8-transit, pin: out.1G }
      - { lamp: 10-released, pin: out.1H }
      - { lamp: 11-clear, pin: out.2A }
      - { lamp: 15-clear, pin: out.2B }
      - { lamp: 16-transit, pin: out.2C }
      - { lamp: 18-released, pin: out.2D }
      - { lamp: 17-clear, pin: out.2E }
      - { lamp: 19-clear, pin: out.2F }
      - { lamp: 20-transit, pin: out.2G }
      - { lamp: 22-released, pin: out.2H }
      - { lamp: 23-clear, pin: out.3A }
      - { lamp: 24-transit, pin: out.3B }
      - { lamp: 28-released, pin: out.3C }
      - { lamp: 25-clear, pin: out.3D }
      - { lamp: 26-transit, pin: out.3E }
      - { lamp: 29-clear, pin: out.3F }
      - { lamp: 30-transit, pin: out.3G }
      - { lamp: 31-clear, pin: out.3H }
      - { lamp: 32-transit, pin: out.4A }
      - { lamp: 35-clear, pin: out.4B }
      - { lamp: 36-transit, pin: out.4C }
      - { lamp: 37-clear, pin: out.4D }
      - { lamp: 38-transit, pin: out.4E }
      - { lamp: porter-michigan-city-W, pin: out.4F }
      - { lamp: porter-michigan-city-E, pin: out.4G }
      - { lamp: michigan-city-hold-out-W, pin: out.4H }
      - { lamp: michigan-city-hold-out-E, pin: out.5A }
      - { lamp: hold-out-new-buffalo-W, pin: out.5B }
      - { lamp: hold-out-new-buffalo-E, pin: out.5C }
      - { lamp: new-buffalo-sawyer-W, pin: out.5D }
      - { lamp: new-buffalo-sawyer-E, pin: out.5E }
      - { lamp: sawyer-livingston-W, pin: out.5F }
      - { lamp: sawyer-livingston-E, pin: out.5G }
      - { lamp: livingston-vine-W, pin: out.5H }
      - { lamp: livingston-vine-E, pin: out.6A }
      - { lamp: south-main-W, pin: out.6B }
      - { lamp: south-main-E, pin: out.6C }
      - { lamp: north-main-W, pin: out.6D }
      - { lamp: north-main-E, pin: out.6E }
      - { lamp: porter-main, pin: out.6F }
      - { lamp: 2T, pin: out.6G }
      - { lamp: 6T, pin: out.6H }
      - { lamp: michigan-city-main, pin: out.7A }
      - { lamp: 8T, pin: out.7B }
      - { lamp: 16T, pin: out.7C }
      - { lamp: new-buffalo-MW, pin: out.7D }
      - { lamp: 18AT, pin: out.7E }
      - { lamp: new-buffalo-ME, pin: out.7F }
      - { lamp: 20T, pin: out.7G }
      - { lamp: 24T, pin: out.7H }
      - { lamp: sawyer-main, pin: out.8A }
      - { lamp: 26T, pin: out.8B }
      - { lamp: 30T, pin: out.8C }
      - { lamp: livingston-main, pin: out.8D }
      - { lamp: 32T, pin: out.8E }
      - { lamp: 36T, pin: out.8F }
      - { lamp: michigan-city-W, pin: out.8G }
      - { lamp: michigan-city-E, pin: out.8H }
      - { lamp: new-buffalo-W, pin: out.9A }
      - { lamp: 18BT, pin: out.9B }
      - { lamp: new-buffalo-E, pin: out.9C }
      - { lamp: sawyer-W, pin: out.9D }
      - { lamp: sawyer-E, pin: out.9E }
      - { lamp: livingston-W, pin: out.9F }
      - { lamp: livingston-E, pin: out.9G }
      - { lamp: 38T, pin: out.9H }
      - { lamp: 880T, pin: out.10A }
      - { lamp: porter-W, pin: out.10B }
      - { lamp: porter-E, pin: out.10C }
      - { lamp: monon-S, pin: out.10D }
      - { lamp: monon-X, pin: out.10E }
      - { lamp: monon-N, pin: out.10F }
      - { lamp: 10S, pin: out.10G }
      - { lamp: oakhall, pin: out.10H }

  - id: monon
    panel: monon
    type: uno
    wires:
      - { lever: check, reverse: D2 }
      - { lever: home, left: D3, right: D4 }
      - { lamp: check-released, pin: D5 }
      - { lamp: home-clear, pin: D6 }
      - { lamp: derails, pin: D7 }
      - { lamp: monon-S, pin: D8 }
      - { lamp: monon-X, pin: D9 }
      - { lamp: monon-N, pin: D10 }
      - { lamp: 8T, pin: D11 }
