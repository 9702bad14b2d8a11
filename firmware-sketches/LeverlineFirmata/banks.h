// The layout that the host sent, and the state of every line. Lines come in banks of eight, the board's own first.
#pragma once
#include <Arduino.h>

#ifdef __AVR_ATmega32U4__
const uint8_t DIGITAL_PINS = 24;  // Higher numbers are second names of these.
const uint8_t ANALOG_PINS = 6;
#else
const uint8_t DIGITAL_PINS = NUM_DIGITAL_PINS;
const uint8_t ANALOG_PINS = NUM_ANALOG_INPUTS > 16 ? 16 : NUM_ANALOG_INPUTS;
#endif
const uint8_t OWN_BANKS = (DIGITAL_PINS + 7) / 8;
const uint8_t MOST_BANKS = OWN_BANKS + 72;
const uint8_t MOST_CHIPS = 24;
const uint8_t MOST_CHIP_PINS = 48;
const uint8_t NO_PIN = 0xFF;

enum ChipType : uint8_t { MCP23017, PCF857X, PCA9685, HC595, HC165, MATRIX, CHIP_TYPES };

struct Chip {
  ChipType type;
  uint8_t firstBank;
  uint8_t banks;
  uint8_t place;  // Its I2C address, or where its pins start in `Layout::pins`.
};

struct Masks {
  uint8_t inputs;
  uint8_t pullUps;
  uint8_t guarded;  // Outputs that have a safe level. Any other is left alone until it is written.
  uint8_t safe;
  uint8_t coils;
};

struct Layout {
  uint8_t coilLimitCs;  // Hundredths of a second.
  uint8_t chipCount;
  uint8_t chipBanks;
  uint8_t pinCount;
  Chip chips[MOST_CHIPS];
  uint8_t pins[MOST_CHIP_PINS];
  Masks masks[MOST_BANKS];
};

struct Bank {
  uint8_t driven;
  uint8_t level;
  uint8_t seen;  // The last reading; on a PCA9685, which cannot be read, the last levels sent.
  uint8_t reported;
};

Layout layout;
Bank banks[MOST_BANKS];
bool stale[MOST_CHIPS];  // Its outputs are still to be sent.
bool lost[MOST_CHIPS];
bool rebuilding;  // A new layout is on its way, and the one in memory is not whole.
bool hostAwake;

uint8_t mixing[OWN_BANKS];  // Pins that swap levels all the time, until they are next written.

bool coilFed;
uint32_t coilFedAtMs;

uint8_t bankCount() { return OWN_BANKS + layout.chipBanks; }

uint8_t chipOf(uint8_t bank) {
  uint8_t chip = 0;
  while (bank >= layout.chips[chip].firstBank + layout.chips[chip].banks) chip++;
  return chip;
}

bool isSerialPin(uint8_t pin) {
#ifdef USBCON
  return (void)pin, false;
#else
  return pin < 2;
#endif
}

// The level comes first, so that a pin never shows the wrong one on becoming an output.
void drivePin(uint8_t pin, bool level) {
  digitalWrite(pin, level);
  pinMode(pin, OUTPUT);
  digitalWrite(pin, level);  // Some cores forget the level with the mode.
}

void writeBank(uint8_t bank, uint8_t mask, uint8_t levels) {
  if (bank >= bankCount() || !mask) return;
  if (bank >= OWN_BANKS && lost[chipOf(bank)]) return;  // Never kept for later, when it might move a switch.
  const Masks &masks = layout.masks[bank];
  banks[bank].level = (banks[bank].level & ~mask) | (levels & mask);
  banks[bank].driven |= mask;
  if (((levels ^ masks.safe) & mask & masks.coils) && !coilFed) {
    coilFed = true;
    coilFedAtMs = millis();
  }
  if (bank >= OWN_BANKS) {
    stale[chipOf(bank)] = true;
    return;
  }
  mixing[bank] &= ~mask;
  for (uint8_t bit = 0, pin = bank * 8; bit < 8 && pin < DIGITAL_PINS; bit++, pin++) {
    if (bitRead(mask, bit) && !isSerialPin(pin)) drivePin(pin, bitRead(levels, bit));
  }
}

uint8_t readOwnBank(uint8_t bank) {
  uint8_t levels = 0;
  for (uint8_t bit = 0; bit < 8; bit++) {
    if (bitRead(layout.masks[bank].inputs, bit) && digitalRead(bank * 8 + bit)) bitSet(levels, bit);
  }
  return levels;
}

void goSafe() {
  for (uint8_t bank = 0; bank < bankCount(); bank++) writeBank(bank, layout.masks[bank].guarded, layout.masks[bank].safe);
  coilFed = false;
}

// The host ends each pulse, but a coil must not depend on that.
void limitCoils() {
  if (!coilFed) return;
  const bool overdue = millis() - coilFedAtMs >= layout.coilLimitCs * 10UL;
  coilFed = false;
  for (uint8_t bank = 0; bank < bankCount(); bank++) {
    const uint8_t fed = (banks[bank].level ^ layout.masks[bank].safe) & layout.masks[bank].coils;
    if (overdue) writeBank(bank, fed, layout.masks[bank].safe);
    else if (fed) coilFed = true;
  }
}

// A two-lead LED looks yellow when it is red and green by turns.
void mixColours() {
  static uint32_t swappedAtMs;
  if (millis() - swappedAtMs < 4) return;
  swappedAtMs = millis();
  for (uint8_t bank = 0; bank < OWN_BANKS; bank++) {
    const uint8_t pins = mixing[bank];
    writeBank(bank, pins, ~banks[bank].level);
    mixing[bank] = pins;
  }
}
