// Lamps, bells and signal heads: each shows the engine's last word while the lease is held, and else its safe look.
#pragma once
#include "board.h"
#include "lease.h"

namespace displays {

const uint8_t SAFE = 0;
const uint16_t FLASH_MS = 500;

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

// A head beyond the last colour is dark, and a word that the display lacks shows as safe.
uint8_t lookFor(const Display &display, const char *payload) {
  if (*payload == '\0') return SAFE;
  for (uint8_t head = 0; head < display.head; head++) {
    const char *slash = strchr(payload, '/');
    payload = slash ? slash + 1 : "dark";
  }
  const char *slash = strchr(payload, '/');
  const size_t length = slash ? slash - payload : strlen(payload);
  for (uint8_t n = 0; n < display.lookCount; n++) {
    const char *text = fromFlash(display.looks + n).text;
    if (strlen_P(text) == length && strncmp_P(payload, text, length) == 0) return n;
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
    const Look look = fromFlash(display.looks + (lease::isHeld() ? wanted[i] : SAFE));
    const uint8_t lit = otherTurn ? look.mixedWith : look.levels;
    board::write(display.pins, look.flashes && betweenFlashes ? display.darkLevels : lit);
  }
}

}  // namespace displays
