// The right to show anything but Stop. Each heartbeat renews it, and it runs out by itself even if loop() is stuck.
#pragma once
#include <Arduino.h>

namespace lease {

const uint16_t TERM_MS = 3000;
const uint8_t STEP_MS = 100;

volatile uint8_t stepsLeft;

bool isHeld() { return stepsLeft > 0; }
void renew() { stepsLeft = TERM_MS / STEP_MS; }
void revoke() { stepsLeft = 0; }

void scan(uint32_t nowMs) {
  static uint32_t steppedMs;
  for (; nowMs - steppedMs >= STEP_MS; steppedMs += STEP_MS) {
    if (isHeld()) stepsLeft = stepsLeft - 1;
  }
}

}  // namespace lease
