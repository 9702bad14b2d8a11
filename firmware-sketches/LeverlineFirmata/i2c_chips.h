// The MCP23017, PCF8574, PCF8575 and PCA9685. Each function says whether the chip answered as it should.
#pragma once
#include <Wire.h>

#include "banks.h"

const uint8_t MCP_IODIR = 0x00, MCP_DEFVAL = 0x06, MCP_GPPU = 0x0C, MCP_GPIO = 0x12, MCP_OLAT = 0x14;
// Kept in a register that we have no use for, and that a loss of power clears.
const uint8_t MCP_CANARY = 0xA5;

const uint8_t PCA_MODE1 = 0x00, PCA_LED0 = 0x06, PCA_PRESCALE = 0xFE;
const uint8_t PCA_RESTART = 0x80, PCA_AUTO_INCREMENT = 0x20, PCA_SLEEP = 0x10;
const uint8_t PCA_DIVIDER = 122;  // 25 MHz / 4096 / 122 is 50 Hz.
const uint16_t PCA_FULL = 0x1000;

void beginI2c() {
  Wire.begin();
#ifdef ARDUINO_ARCH_AVR
  Wire.setWireTimeout(5000, true);  // A chip that dies in mid-byte must not hang the board.
#endif
}

bool sendBytes(const Chip &chip, const uint8_t *bytes, uint8_t count) {
  Wire.beginTransmission(chip.place);
  Wire.write(bytes, count);
  return Wire.endTransmission() == 0;
}

bool fetchBytes(const Chip &chip, uint8_t *bytes, uint8_t count) {
  if (Wire.requestFrom(chip.place, count) != count) return false;
  for (uint8_t i = 0; i < count; i++) bytes[i] = Wire.read();
  return true;
}

bool setPair(const Chip &chip, uint8_t address, uint8_t a, uint8_t b) {
  const uint8_t bytes[] = {address, a, b};
  return sendBytes(chip, bytes, sizeof bytes);
}

bool getRegisters(const Chip &chip, uint8_t address, uint8_t *bytes, uint8_t count) {
  return sendBytes(chip, &address, 1) && fetchBytes(chip, bytes, count);
}

bool pairIs(const Chip &chip, uint8_t address, uint8_t a, uint8_t b) {
  uint8_t pair[2];
  return getRegisters(chip, address, pair, 2) && pair[0] == a && pair[1] == b;
}

bool flushMcp(const Chip &chip) {
  const Bank *bank = banks + chip.firstBank;
  return setPair(chip, MCP_OLAT, bank[0].level, bank[1].level) &&
         setPair(chip, MCP_IODIR, ~bank[0].driven, ~bank[1].driven);
}

bool startMcp(const Chip &chip) {
  const Masks *masks = layout.masks + chip.firstBank;
  // The canary goes first, so that a second dip in the middle of this is seen too.
  return setPair(chip, MCP_DEFVAL, MCP_CANARY, MCP_CANARY) &&
         setPair(chip, MCP_GPPU, masks[0].pullUps, masks[1].pullUps) && flushMcp(chip);
}

bool mcpIsSound(const Chip &chip) {
  const Masks *masks = layout.masks + chip.firstBank;
  return pairIs(chip, MCP_GPPU, masks[0].pullUps, masks[1].pullUps) && pairIs(chip, MCP_DEFVAL, MCP_CANARY, MCP_CANARY);
}

// A PCF pin is an input while it is written high.
uint8_t pcfLevels(uint8_t bank) { return banks[bank].level | ~banks[bank].driven; }

bool flushPcf(const Chip &chip) {
  const uint8_t levels[] = {pcfLevels(chip.firstBank), pcfLevels(chip.firstBank + chip.banks - 1)};
  return sendBytes(chip, levels, chip.banks);
}

// It has no registers, but it wakes with every pin high: one that we hold low gives a dip away.
bool pcfIsSound(const Chip &chip) {
  uint8_t levels[2];
  if (!fetchBytes(chip, levels, chip.banks)) return false;
  for (uint8_t i = 0; i < chip.banks; i++) {
    if (levels[i] & ~pcfLevels(chip.firstBank + i)) return false;
  }
  return true;
}

bool setPcaChannel(const Chip &chip, uint8_t channel, uint16_t on, uint16_t off) {
  const uint8_t bytes[] = {uint8_t(PCA_LED0 + 4 * channel), lowByte(on), highByte(on), lowByte(off), highByte(off)};
  return sendBytes(chip, bytes, sizeof bytes);
}

// Sends one changed channel, and leaves `more` set if there was one.
bool flushPca(const Chip &chip, bool &more) {
  for (uint8_t channel = 0; channel < 16; channel++) {
    Bank &bank = banks[chip.firstBank + channel / 8];
    const uint8_t mask = bit(channel % 8);
    if (!((bank.level ^ bank.seen) & bank.driven & mask)) continue;
    bank.seen ^= mask;
    more = true;
    return bank.level & mask ? setPcaChannel(chip, channel, PCA_FULL, 0) : setPcaChannel(chip, channel, 0, PCA_FULL);
  }
  more = false;
  return true;
}

bool setPcaRegister(const Chip &chip, uint8_t address, uint8_t value) {
  const uint8_t bytes[] = {address, value};
  return sendBytes(chip, bytes, sizeof bytes);
}

bool startPca(const Chip &chip) {
  for (uint8_t i = 0; i < 2; i++) banks[chip.firstBank + i].seen = ~banks[chip.firstBank + i].level;
  if (!setPcaRegister(chip, PCA_MODE1, PCA_AUTO_INCREMENT | PCA_SLEEP) ||
      !setPcaRegister(chip, PCA_PRESCALE, PCA_DIVIDER - 1) || !setPcaRegister(chip, PCA_MODE1, PCA_AUTO_INCREMENT)) {
    return false;
  }
  delayMicroseconds(500);  // Its oscillator starts.
  return true;
}

// It wakes asleep.
bool pcaIsSound(const Chip &chip) {
  uint8_t mode;
  return getRegisters(chip, PCA_MODE1, &mode, 1) && (mode & ~PCA_RESTART) == PCA_AUTO_INCREMENT;
}
