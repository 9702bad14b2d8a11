// Lamps, bells and signal heads: each shows the engine's last word while the lease is held, and else its safe look.
#pragma once
#include "board.h"
#include "lease.h"

namespace displays {

const uint8_t SAFE = 0;
const uint16_t FLASH_MS = 500;
const char FLASHING_PREFIX[] PROGMEM = "flashing-";
const uint8_t FLASHING = 0x80;

// The number of a look, perhaps with FLASHING.
volatile uint8_t wanted[DISPLAY_COUNT + 1];

void begin() {
  for (uint8_t i = 0; i < DISPLAY_COUNT; i++) {
    const Display display = fromFlash(DISPLAYS + i);
    board::makeOutputs(display.pins, fromFlash(display.looks + SAFE).levels);
  }
}

void forget() {
  for (uint8_t i = 0; i < DISPLAY_COUNT; i++) wanted[i] = SAFE;
}

// A word that the display lacks, or none, shows as safe.
uint8_t lookFor(const Display &display, const char *payload) {
  const bool isAllDark = strcmp_P(payload, PSTR("dark")) == 0;
  for (uint8_t head = 0; head < display.head && !isAllDark; head++) {
    const char *slash = strchr(payload, '/');
    if (!slash) return SAFE;
    payload = slash + 1;
  }
  const uint8_t flashing = strncmp_P(payload, FLASHING_PREFIX, sizeof FLASHING_PREFIX - 1) == 0 ? FLASHING : 0;
  if (flashing) payload += sizeof FLASHING_PREFIX - 1;
  const char *slash = strchr(payload, '/');
  const size_t length = slash ? slash - payload : strlen(payload);
  for (uint8_t n = 0; n < display.lookCount; n++) {
    const char *text = fromFlash(display.looks + n).text;
    if (strlen_P(text) == length && strncmp_P(payload, text, length) == 0) return n | flashing;
  }
  return SAFE;
}

void hear(const char *topic, const char *payload) {
  for (uint8_t i = 0; i < DISPLAY_COUNT; i++) {
    const Display display = fromFlash(DISPLAYS + i);
    if (strcmp_P(topic, display.topic) == 0) wanted[i] = lookFor(display, payload);
  }
}

void scan(uint32_t nowMs) {
  static bool otherTurn;
  otherTurn = !otherTurn;
  const bool betweenFlashes = nowMs / FLASH_MS % 2;
  for (uint8_t i = 0; i < DISPLAY_COUNT; i++) {
    const Display display = fromFlash(DISPLAYS + i);
    const uint8_t shown = lease::isHeld() ? wanted[i] : SAFE;
    const Look look = fromFlash(display.looks + (shown & ~FLASHING));
    const bool flashes = look.flashes || shown & FLASHING;
    const uint8_t lit = otherTurn ? look.mixedWith : look.levels;
    board::write(display.pins, flashes && betweenFlashes ? display.darkLevels : lit);
  }
}

}  // namespace displays
