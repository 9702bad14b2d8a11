// What is worked straight from the board's pins: 74HC595 and 74HC165 chains, and a diode matrix.
#pragma once
#include "banks.h"

// A chain's pins, in the order that the host lists them. A matrix lists eight columns and then its rows.
enum { DATA, CLOCK, LATCH, ENABLE };
const uint8_t COLUMNS = 8;

const uint8_t *pinsOf(const Chip &chip) { return layout.pins + chip.place; }

void strobe(uint8_t pin, bool active) {
  digitalWrite(pin, active);
  digitalWrite(pin, !active);
}

void flush595(const Chip &chip) {
  const uint8_t *pins = pinsOf(chip);
  bool data = LOW;
  digitalWrite(pins[DATA], data);
  for (uint8_t i = chip.banks; i-- > 0;) {
    for (uint8_t mask = 0x80; mask; mask >>= 1) {
      const bool level = banks[chip.firstBank + i].level & mask;
      if (level != data) digitalWrite(pins[DATA], data = level);
      strobe(pins[CLOCK], HIGH);
    }
  }
  strobe(pins[LATCH], HIGH);
}

void start595(const Chip &chip) {
  const uint8_t *pins = pinsOf(chip);
  for (uint8_t i = DATA; i <= LATCH; i++) drivePin(pins[i], LOW);
  flush595(chip);
  // The register wakes holding anything, so its outputs come on only now.
  if (pins[ENABLE] != NO_PIN) drivePin(pins[ENABLE], LOW);
}

void start165(const Chip &chip) {
  const uint8_t *pins = pinsOf(chip);
  pinMode(pins[DATA], INPUT_PULLUP);
  drivePin(pins[CLOCK], LOW);
  drivePin(pins[LATCH], HIGH);
}

// The far end's serial input is grounded, so a whole chain is followed by zeros, and a missing one by ones.
bool read165(const Chip &chip, uint8_t *levels) {
  const uint8_t *pins = pinsOf(chip);
  strobe(pins[LATCH], LOW);
  for (uint8_t i = 0; i < chip.banks; i++) {
    for (uint8_t bit = 0; bit < 8; bit++) {
      levels[i] = levels[i] << 1 | digitalRead(pins[DATA]);
      strobe(pins[CLOCK], HIGH);
    }
  }
  return digitalRead(pins[DATA]) == LOW;
}

void startMatrix(const Chip &chip) {
  const uint8_t *pins = pinsOf(chip);
  for (uint8_t i = 0; i < COLUMNS && pins[i] != NO_PIN; i++) pinMode(pins[i], INPUT_PULLUP);
}

void readMatrix(const Chip &chip, uint8_t *levels) {
  const uint8_t *pins = pinsOf(chip);
  for (uint8_t row = 0; row < chip.banks; row++) {
    drivePin(pins[COLUMNS + row], LOW);
    delayMicroseconds(50);  // A long column takes this to rise again after the row before.
    levels[row] = 0;
    for (uint8_t i = 0; i < COLUMNS && pins[i] != NO_PIN; i++) levels[row] |= digitalRead(pins[i]) << i;
    pinMode(pins[COLUMNS + row], INPUT);
  }
}
