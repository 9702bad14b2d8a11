// The numbers of the Firmata protocol and of Leverline's messages within it. docs/firmware.md describes them.
#pragma once
#include <Arduino.h>

enum : uint8_t {
  DIGITAL_MESSAGE = 0x90, REPORT_ANALOG = 0xC0, REPORT_DIGITAL = 0xD0, ANALOG_MESSAGE = 0xE0,
  START_SYSEX = 0xF0, SET_PIN_MODE = 0xF4, SET_PIN_VALUE = 0xF5, END_SYSEX = 0xF7, REPORT_VERSION = 0xF9,
  LEVERLINE = 0x0C, ANALOG_MAPPING_QUERY = 0x69, ANALOG_MAPPING = 0x6A, CAPABILITY_QUERY = 0x6B, CAPABILITY = 0x6C,
  REPORT_FIRMWARE = 0x79,
};

enum : uint8_t { MODE_INPUT = 0, MODE_OUTPUT = 1, MODE_ANALOG = 2, MODE_PULLUP = 11, NO_MORE = 0x7F };

enum : uint8_t { BEGIN = 1, ADD_CHIP, SET_BANK, COMMIT, WRITE, SERVO, BEAT, NAME, MIX, INPUTS, CHIP_STATE, WRITE_RUN };

// A major version is a change that an older host cannot work with.
const uint8_t SKETCH_MAJOR = 1, SKETCH_MINOR = 0;

void send(uint8_t a) { Serial.write(a); }
void send(uint8_t a, uint8_t b) { send(a), send(b); }
void send14(uint16_t value) { send(value & 0x7F, value >> 7); }

// Sysex bytes have seven bits, so the top bits of up to seven go ahead in a byte of their own.
void tell(uint8_t operation, uint8_t a, uint8_t b) {
  send(START_SYSEX, LEVERLINE);
  send(operation, a >> 7 | b >> 7 << 1);
  send(a & 0x7F, b & 0x7F);
  send(END_SYSEX);
}

// In place. Gives the number of whole bytes.
uint8_t unpack(uint8_t *bytes, uint8_t length) {
  uint8_t count = 0, tops = 0;
  for (uint8_t i = 0; i < length; i++) {
    if (i % 8 == 0) tops = bytes[i];
    else bytes[count++] = bytes[i] | bitRead(tops, i % 8 - 1) << 7;
  }
  return count;
}
