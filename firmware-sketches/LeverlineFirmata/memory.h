// Keeps the board's name and its last layout in EEPROM, so that it wakes safe with no host. Only an AVR has it.
#pragma once
#include "banks.h"
#include "messages.h"

const uint8_t LONGEST_NAME = 24;

#ifdef __AVR__
#include <EEPROM.h>
#include <util/crc16.h>

const uint16_t NAME_MARK_AT = 0, NAME_AT = 1, LAYOUT_AT = 32, SUM_AT = LAYOUT_AT + sizeof(Layout);
const uint8_t NAME_MARK = 'L';

uint16_t rememberedBytes = UINT16_MAX;
uint16_t layoutSum;

uint16_t sumOfLayout() {
  uint16_t sum = 0xFF00 | SKETCH_MAJOR;
  for (uint16_t i = 0; i < sizeof layout; i++) sum = _crc16_update(sum, ((uint8_t *)&layout)[i]);
  return sum;
}

bool recallLayout() {
  EEPROM.get(LAYOUT_AT, layout);
  if (EEPROM.get(SUM_AT, layoutSum) == sumOfLayout()) return true;
  memset(&layout, 0, sizeof layout);
  return false;
}

void rememberLayout() {
  rememberedBytes = 0;
  layoutSum = sumOfLayout();
}

// A byte takes 3 ms to write, which must not hold up the scan. Only bytes that differ wear the memory.
void rememberOneByte() {
  if (rememberedBytes >= sizeof layout + 2 || !eeprom_is_ready()) return;
  const uint16_t at = rememberedBytes++;
  EEPROM.update(LAYOUT_AT + at, at < sizeof layout ? ((uint8_t *)&layout)[at] : layoutSum >> 8 * (at - sizeof layout));
}

uint8_t letterOfName(uint8_t at) {
  return at < LONGEST_NAME && EEPROM.read(NAME_MARK_AT) == NAME_MARK ? EEPROM.read(NAME_AT + at) : 0;
}

void rememberName(const uint8_t *letters, uint8_t count) {
  for (uint8_t at = 0; at < LONGEST_NAME; at++) EEPROM.update(NAME_AT + at, at < count ? letters[at] : 0);
  EEPROM.update(NAME_MARK_AT, NAME_MARK);
}
#else
bool recallLayout() { return false; }
void rememberLayout() {}
void rememberOneByte() {}
uint8_t letterOfName(uint8_t) { return 0; }
void rememberName(const uint8_t *, uint8_t) {}
#endif
