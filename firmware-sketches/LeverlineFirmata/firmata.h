// Plain Firmata: who we are, and digital and analog pins for any host that asks.
#pragma once
#include "memory.h"
#include "scan.h"

const uint8_t ALL_PINS = A0 + ANALOG_PINS > DIGITAL_PINS ? A0 + ANALOG_PINS : DIGITAL_PINS;

bool isAnalogPin(uint8_t pin) { return pin >= A0 && pin < A0 + ANALOG_PINS; }
bool isDigitalPin(uint8_t pin) { return pin < DIGITAL_PINS && !isSerialPin(pin); }

void sendVersion() {
  send(REPORT_VERSION);
  send(2, 5);
}

void sendFirmware() {
  send(START_SYSEX, REPORT_FIRMWARE);
  send(SKETCH_MAJOR, SKETCH_MINOR);
  for (const char *letter = "Leverline:"; *letter; letter++) send14(*letter);
  for (uint8_t at = 0; letterOfName(at); at++) send14(letterOfName(at));
  send(END_SYSEX);
}

void sendCapabilities() {
  send(START_SYSEX, CAPABILITY);
  for (uint8_t pin = 0; pin < ALL_PINS; pin++) {
    if (isDigitalPin(pin)) send(MODE_INPUT, 1), send(MODE_PULLUP, 1), send(MODE_OUTPUT, 1);
    if (isAnalogPin(pin)) send(MODE_ANALOG, 10);
    send(NO_MORE);
  }
  send(END_SYSEX);
}

void sendAnalogMapping() {
  send(START_SYSEX, ANALOG_MAPPING);
  for (uint8_t pin = 0; pin < ALL_PINS; pin++) send(isAnalogPin(pin) ? pin - A0 : NO_MORE);
  send(END_SYSEX);
}

void setPinMode(uint8_t pin, uint8_t mode) {
  if (!isDigitalPin(pin)) return;
  const uint8_t bank = pin / 8, mask = bit(pin % 8);
  bitWrite(layout.masks[bank].inputs, pin % 8, mode == MODE_INPUT || mode == MODE_PULLUP);
  bitWrite(layout.masks[bank].pullUps, pin % 8, mode == MODE_PULLUP);
  if (mode == MODE_OUTPUT) return writeBank(bank, mask, banks[bank].level);
  banks[bank].driven &= ~mask;
  pinMode(pin, mode == MODE_PULLUP ? INPUT_PULLUP : INPUT);
}

// A level written to a plain input is its pull-up, as older hosts expect, and is kept for when it becomes an output.
void setPinLevels(uint8_t bank, uint8_t mask, uint8_t levels) {
  if (bank >= OWN_BANKS) return;
  banks[bank].level = (banks[bank].level & ~mask) | (levels & mask);
  writeBank(bank, mask & banks[bank].driven, levels);
  const uint8_t plain = mask & layout.masks[bank].inputs & ~layout.masks[bank].pullUps;
  for (uint8_t bit = 0; bit < 8; bit++) {
    if (bitRead(plain, bit)) pinMode(bank * 8 + bit, bitRead(levels, bit) ? INPUT_PULLUP : INPUT);
  }
}

void askForPort(uint8_t bank, bool wanted) {
  if (bank >= OWN_BANKS) return;
  bitWrite(portsAskedFor, bank, wanted);
  reportAfresh(bank, readOwnBank(bank));
}

void askForAnalog(uint8_t channel, bool wanted) {
  if (channel >= ANALOG_PINS) return;
  bitWrite(analogsAskedFor, channel, wanted);
  analogsReported[channel] = -1 - ANALOG_NOISE;
}
