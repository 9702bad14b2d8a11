// Reads the inputs a chip at a time, reports what changed, and finds chips that have lost their power.
#pragma once
#include "chips.h"
#include "messages.h"

const uint8_t SCAN_MS = 2;
const uint16_t SECOND_LOOK_US = 1000;
const uint8_t CHECK_MS = 20;
const uint8_t ANALOG_NOISE = 3;

uint16_t portsAskedFor;  // By a plain Firmata host.
uint16_t analogsAskedFor;
int16_t analogsReported[ANALOG_PINS];

void reportBank(uint8_t bank) {
  if (hostAwake) {
    if (layout.masks[bank].inputs) tell(INPUTS, bank, banks[bank].reported);
  } else if (bank < OWN_BANKS && bitRead(portsAskedFor, bank)) {
    send(DIGITAL_MESSAGE | bank);
    send14(banks[bank].reported);
  }
}

void reportAfresh(uint8_t bank, uint8_t levels) {
  if (layout.masks[bank].inputs) banks[bank].seen = banks[bank].reported = levels & layout.masks[bank].inputs;
  reportBank(bank);
}

// A line has changed once two readings in a row agree, which a spike on a long wire cannot bring about.
uint8_t changesIn(uint8_t bank, uint8_t levels) {
  const uint8_t steady = ~(levels ^ banks[bank].seen);
  banks[bank].seen = levels;
  return (levels ^ banks[bank].reported) & steady & layout.masks[bank].inputs;
}

void reportChanges(uint8_t bank, uint8_t changes) {
  banks[bank].reported ^= changes;
  if (changes) reportBank(bank);
}

void loseChip(uint8_t index) {
  lost[index] = true;
  stale[index] = false;
  if (hostAwake) tell(CHIP_STATE, index, false);
}

// Sends all the inputs of a chip that has just been started.
bool greetChip(uint8_t index) {
  const Chip &chip = layout.chips[index];
  uint8_t levels[MOST_BANKS_A_CHIP] = {};
  delayMicroseconds(200);  // The pull-ups charge the wires.
  if (!readChip(chip, levels) || !chipIsSound(index)) return false;
  lost[index] = false;
  if (hostAwake) tell(CHIP_STATE, index, true);
  for (uint8_t i = 0; i < chip.banks; i++) reportAfresh(chip.firstBank + i, levels[i]);
  return true;
}

// Says whether it saw the start of a change, which another reading has yet to bear out.
bool scanChip(uint8_t index) {
  const Chip &chip = layout.chips[index];
  uint8_t changes[MOST_BANKS_A_CHIP];
  uint8_t any = 0, doubtful = 0;
  if (!readChip(chip, changes)) return loseChip(index), false;
  for (uint8_t i = 0, bank = chip.firstBank; i < chip.banks; i++, bank++) {
    doubtful |= (changes[i] ^ banks[bank].seen) & layout.masks[bank].inputs;
    any |= changes[i] = changesIn(bank, changes[i]);
  }
  // Inputs that have lost their pull-ups look like levers on the move.
  if (any && !chipIsSound(index)) return loseChip(index), false;
  for (uint8_t i = 0; any && i < chip.banks; i++) reportChanges(chip.firstBank + i, changes[i]);
  return doubtful;
}

void checkOneChip() {
  static uint8_t index;
  static uint32_t checkedAtMs;
  // A short list is gone through no faster than one of eight.
  if (millis() - checkedAtMs < CHECK_MS) return;
  checkedAtMs = millis();
  if (++index >= max(layout.chipCount, uint8_t(8))) index = 0;
  if (index >= layout.chipCount) return;
  if (lost[index]) startChip(index) && greetChip(index);
  else if (!chipIsSound(index)) loseChip(index);
}

void scanOwnPins() {
  for (uint8_t bank = 0; bank < OWN_BANKS; bank++) reportChanges(bank, changesIn(bank, readOwnBank(bank)));
  for (uint8_t channel = 0; channel < ANALOG_PINS; channel++) {
    if (!bitRead(analogsAskedFor, channel)) continue;
    analogRead(A0 + channel);  // The first reading still carries some of the channel before.
    const int16_t reading = analogRead(A0 + channel);
    if (abs(reading - analogsReported[channel]) <= ANALOG_NOISE) continue;
    send(ANALOG_MESSAGE | channel);
    send14(analogsReported[channel] = reading);
  }
}

void scanOneChip() {
  static uint8_t index;
  static uint32_t startedAtMs, lookedAtUs;
  static bool lookingAgain;
  if (index < layout.chipCount) {
    if (lookingAgain && micros() - lookedAtUs < SECOND_LOOK_US) return;
    // A change is looked at again at once, so that it need not wait for a whole round of a large machine.
    const bool doubtful = !lost[index] && hasInputs(layout.chips[index]) && scanChip(index);
    lookingAgain = doubtful && !lookingAgain;
    lookedAtUs = micros();
    if (!lookingAgain) index++;
  } else if (millis() - startedAtMs >= SCAN_MS) {
    startedAtMs = millis();
    index = 0;
    scanOwnPins();
    checkOneChip();
  }
}

void flushOneChip() {
  static uint8_t index;
  for (uint8_t tries = 0; tries < layout.chipCount; tries++) {
    if (++index >= layout.chipCount) index = 0;
    if (!stale[index] || lost[index]) continue;
    if (!flushChip(index)) loseChip(index);
    return;
  }
}
