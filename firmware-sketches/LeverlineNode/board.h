// What differs between an AVR and an ESP32: the scan's timer, making a pin an output, and memory that outlasts power.
#pragma once
#include <EEPROM.h>

#include "table.h"

#if defined(ESP32)
#include <driver/gpio.h>
#elif !defined(__AVR__)
#error "This sketch runs on an AVR (Uno, Nano, Mega) with Ethernet, or on an ESP32"
#endif

void scan();

namespace board {

const uint8_t SCAN_MS = 4;

#if defined(ESP32)

// digitalWrite() does nothing to a pin that pinMode() has not yet claimed.
void presetLevel(uint8_t pin, bool high) { gpio_set_level(static_cast<gpio_num_t>(pin), high); }

void scanForEver(void *) {
  for (TickType_t woken = xTaskGetTickCount();; vTaskDelayUntil(&woken, pdMS_TO_TICKS(SCAN_MS))) scan();
}

// On loop()'s own core and above it, so that it behaves as an interrupt does.
void startScan() { xTaskCreatePinnedToCore(scanForEver, "scan", 4096, nullptr, 20, nullptr, xPortGetCoreID()); }

void openMemory() { EEPROM.begin(64); }
void commitMemory() { EEPROM.commit(); }
void rest() { delay(1); }

#else

void presetLevel(uint8_t pin, bool high) { digitalWrite(pin, high); }

// Timer 0 already turns once a millisecond for millis(), and its compare interrupt is free.
void startScan() {
  OCR0A = 128;
  TIMSK0 |= _BV(OCIE0A);
}

// Other interrupts stay on during a scan, so that millis() keeps time through a servo's pulse.
ISR(TIMER0_COMPA_vect, ISR_NOBLOCK) {
  static volatile uint8_t ticks;
  static volatile bool scanning;
  if (++ticks % SCAN_MS != 0 || scanning) return;
  scanning = true;
  scan();
  scanning = false;
}

void openMemory() {}
void commitMemory() {}
void rest() {}

#endif

// The level comes first, or an active-low output would pulse.
void makeOutputs(const Pins &pins, uint8_t levels) {
  for (uint8_t n = 0; n < pins.count; n++) {
    presetLevel(pins.numbers[n], levels >> n & 1);
    pinMode(pins.numbers[n], OUTPUT);
  }
}

// Each scan writes every output again: the Ethernet library rewrites the whole port of its select pin, and so can
// undo a change that the scan made meanwhile.
void write(const Pins &pins, uint8_t levels) {
  for (uint8_t n = 0; n < pins.count; n++) digitalWrite(pins.numbers[n], levels >> n & 1);
}

uint8_t read(const Pins &pins) {
  uint8_t levels = 0;
  for (uint8_t n = 0; n < pins.count; n++) levels |= digitalRead(pins.numbers[n]) << n;
  return levels;
}

}  // namespace board
