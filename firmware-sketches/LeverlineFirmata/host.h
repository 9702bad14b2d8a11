// Takes the host's messages, and makes every output safe when they stop.
#pragma once
#include "firmata.h"
#include "servos.h"

const uint16_t SILENCE_MS = 2000;

uint32_t heardAtMs;
uint8_t recordsTaken;

void makeSafeNow() {
  hostAwake = false;
  if (rebuilding) return;
  goSafe();
  for (uint8_t index = 0; index < layout.chipCount; index++) {
    while (stale[index] && !lost[index]) lost[index] = !flushChip(index);
  }
}

void watchHost() {
  if (hostAwake && millis() - heardAtMs >= SILENCE_MS) makeSafeNow();
}

void beginLayout(uint8_t coilLimitCs) {
  makeSafeNow();
  memset(&layout, 0, sizeof layout);
  layout.coilLimitCs = coilLimitCs;
  recordsTaken = portsAskedFor = analogsAskedFor = 0;
  rebuilding = true;
}

// Its type, its number of banks, and then its address or its pins.
void addChip(const uint8_t *bytes, uint8_t count) {
  Chip chip = {ChipType(bytes[0]), bankCount(), bytes[1], bytes[2]};
  const uint8_t pins = isOnI2c(chip) ? 0 : count - 2;
  if (chip.type >= CHIP_TYPES || chip.banks > (isOnI2c(chip) ? 2 : MOST_BANKS_A_CHIP)) return;
  if (layout.chipCount == MOST_CHIPS || bankCount() + chip.banks > MOST_BANKS) return;
  if (layout.pinCount + pins > MOST_CHIP_PINS) return;
  if (pins) chip.place = layout.pinCount;
  memcpy(layout.pins + layout.pinCount, bytes + 2, pins);
  layout.pinCount += pins;
  layout.chipBanks += chip.banks;
  layout.chips[layout.chipCount++] = chip;
  recordsTaken++;
}

// A layout that arrived short is never used.
void commitLayout(uint8_t recordsSent) {
  if (recordsTaken != recordsSent) return tell(COMMIT, false, OWN_BANKS);
  rebuilding = false;
  hostAwake = true;
  applyLayout();
  rememberLayout();
  delay(1);  // The pull-ups charge the wires.
  for (uint8_t bank = 0; bank < OWN_BANKS; bank++) reportAfresh(bank, readOwnBank(bank));
  for (uint8_t index = 0; index < layout.chipCount; index++) {
    if (lost[index] || !greetChip(index)) loseChip(index);
  }
  tell(COMMIT, true, OWN_BANKS);
}

void takeLeverline(uint8_t operation, const uint8_t *bytes, uint8_t count) {
  if (operation == BEGIN && count >= 1) return beginLayout(bytes[0]);
  if (operation == BEAT) return tell(BEAT, hostAwake, OWN_BANKS);
  if (operation == NAME) return rememberName(bytes, count), sendFirmware();
  if (rebuilding) {
    if (operation == ADD_CHIP && count >= 3) addChip(bytes, count);
    if (operation == COMMIT && count >= 1) commitLayout(bytes[0]);
    if (operation == SET_BANK && count > sizeof(Masks) && bytes[0] < bankCount()) {
      memcpy(layout.masks + bytes[0], bytes + 1, sizeof(Masks));
      recordsTaken++;
    }
  } else if (hostAwake) {
    // After a silence the host must set up again, so that nothing it queued meanwhile is carried out.
    for (uint8_t at = 0; operation == WRITE && at + 3 <= count; at += 3) writeBank(bytes[at], bytes[at + 1], bytes[at + 2]);
    for (uint8_t at = 1, bank = bytes[0]; operation == WRITE_RUN && at < count && bank < bankCount(); at++, bank++) {
      writeBank(bank, layout.masks[bank].guarded & ~layout.masks[bank].coils, bytes[at]);
    }
    for (uint8_t at = 0; operation == MIX && at < count; at++) {
      if (bytes[at] < DIGITAL_PINS) bitSet(mixing[bytes[at] / 8], bytes[at] % 8);
    }
    if (operation == SERVO && count >= 4) setServo(bytes[0], bytes[1], word(bytes[2], bytes[3]));
  }
}

void takeSysex(uint8_t *bytes, uint8_t length) {
  switch (bytes[0]) {
    case REPORT_FIRMWARE: return sendFirmware();
    case CAPABILITY_QUERY: return sendCapabilities();
    case ANALOG_MAPPING_QUERY: return sendAnalogMapping();
    case LEVERLINE:
      if (length < 2) return;
      takeLeverline(bytes[1], bytes + 2, unpack(bytes + 2, length - 2));
      heardAtMs = millis();  // Another program's chatter on the port does not count as our host.
  }
}

// Says whether the message is whole.
bool takeCommand(uint8_t command, const uint8_t *bytes, uint8_t length) {
  const uint8_t channel = command & 0x0F;
  switch (command < START_SYSEX ? command & 0xF0 : command) {
    case REPORT_VERSION: return sendVersion(), true;
    case REPORT_DIGITAL: return length == 1 && (askForPort(channel, bytes[0]), true);
    case REPORT_ANALOG: return length == 1 && (askForAnalog(channel, bytes[0]), true);
    case DIGITAL_MESSAGE: return length == 2 && (setPinLevels(channel, 0xFF, bytes[0] | bytes[1] << 7), true);
    case SET_PIN_MODE: return length == 2 && (setPinMode(bytes[0], bytes[1]), true);
    case SET_PIN_VALUE: return length == 2 && (setPinLevels(bytes[0] / 8, bit(bytes[0] % 8), bytes[1] ? 0xFF : 0), true);
    default: return command != START_SYSEX;
  }
}

void listenToHost() {
  static uint8_t command, length, bytes[48];
  while (Serial.available()) {
    const uint8_t next = Serial.read();
    if (next & 0x80) {
      if (next == END_SYSEX && command == START_SYSEX && length) takeSysex(bytes, length);
      command = next;
      length = 0;
    } else if (length < sizeof bytes) {
      bytes[length++] = next;
    } else {
      command = 0;
    }
    if (command && takeCommand(command, bytes, length)) command = 0;
  }
}
