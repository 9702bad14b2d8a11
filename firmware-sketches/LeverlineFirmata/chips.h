// Sets up, reads, writes and checks a chip of any type.
#pragma once
#include "banks.h"
#include "i2c_chips.h"
#include "pin_chips.h"

const uint8_t MOST_BANKS_A_CHIP = 64;

bool isOnI2c(const Chip &chip) { return chip.type <= PCA9685; }

bool flushChip(uint8_t index) {
  const Chip &chip = layout.chips[index];
  stale[index] = false;
  switch (chip.type) {
    case MCP23017: return flushMcp(chip);
    case PCF857X: return flushPcf(chip);
    case PCA9685: return flushPca(chip, stale[index]);
    case HC595: return flush595(chip), true;
    default: return true;
  }
}

// Starts it from its safe levels, whatever it was told before.
bool startChip(uint8_t index) {
  const Chip &chip = layout.chips[index];
  for (uint8_t bank = chip.firstBank; bank < chip.firstBank + chip.banks; bank++) {
    banks[bank].driven = layout.masks[bank].guarded;
    banks[bank].level = layout.masks[bank].safe;
  }
  stale[index] = chip.type == PCA9685;
  switch (chip.type) {
    case MCP23017: return startMcp(chip);
    case PCF857X: return flushPcf(chip);
    case PCA9685: return startPca(chip);
    case HC595: return start595(chip), true;
    case HC165: return start165(chip), true;
    default: return startMatrix(chip), true;
  }
}

bool readChip(const Chip &chip, uint8_t *levels) {
  switch (chip.type) {
    case MCP23017: return getRegisters(chip, MCP_GPIO, levels, 2);
    case PCF857X: return fetchBytes(chip, levels, chip.banks);
    case HC165: return read165(chip, levels);
    case MATRIX: return readMatrix(chip, levels), true;
    default: return true;
  }
}

// Whether it still holds what it was told.
bool chipIsSound(uint8_t index) {
  const Chip &chip = layout.chips[index];
  switch (chip.type) {
    case MCP23017: return mcpIsSound(chip);
    case PCF857X: return stale[index] || pcfIsSound(chip);
    case PCA9685: return pcaIsSound(chip);
    case HC595: return stale[index] = true;  // It cannot be asked, so it is told again.
    default: return true;
  }
}

bool hasInputs(const Chip &chip) {
  for (uint8_t i = 0; i < chip.banks; i++) {
    if (layout.masks[chip.firstBank + i].inputs) return true;
  }
  return false;
}

bool isChipPin(uint8_t pin) { return memchr(layout.pins, pin, layout.pinCount); }

void applyLayout() {
  for (uint8_t pin = 0; pin < DIGITAL_PINS; pin++) {
    const Masks &masks = layout.masks[pin / 8];
    if (isSerialPin(pin) || bitRead(masks.guarded, pin % 8) || isChipPin(pin)) continue;
    pinMode(pin, bitRead(masks.pullUps, pin % 8) ? INPUT_PULLUP : INPUT);
  }
  for (uint8_t bank = 0; bank < OWN_BANKS; bank++) {
    banks[bank].driven = 0;
    writeBank(bank, layout.masks[bank].guarded, layout.masks[bank].safe);
  }
  bool i2c = false;
  for (uint8_t index = 0; index < layout.chipCount; index++) i2c |= isOnI2c(layout.chips[index]);
  if (i2c) beginI2c();
#ifdef ARDUINO_ARCH_AVR
  else TWCR = 0;  // Gives back the pins of an earlier layout's bus.
#endif
  for (uint8_t index = 0; index < layout.chipCount; index++) lost[index] = !startChip(index);
}
