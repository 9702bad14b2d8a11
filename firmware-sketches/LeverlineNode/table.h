// The shape of pin_table.h, which stays in flash. In a set of levels, bit n is the level of the row's nth pin.
#pragma once
#include <Arduino.h>

#define TABLE_FORMAT 1

struct Pins {
  uint8_t count;
  uint8_t numbers[8];
};

// A selector is the dual-control lever of a switch with no contacts, and speaks through that switch's machine.
enum class Role : uint8_t { Field, Lever, Button, Selector };

const uint8_t NOBODY = 0xff;

// The table holds each word once, so words are compared by address. These are the ones that the sketch must know.
const char NORMAL_TEXT[] PROGMEM = "normal";
const char REVERSE_TEXT[] PROGMEM = "reverse";
const char HAND_TEXT[] PROGMEM = "hand";
const char UNKNOWN_TEXT[] PROGMEM = "unknown";

// What one combination of an input's pins means.
struct Reading {
  const char *text;   // Null for a button that is let go.
  uint16_t settleMs;  // How long it must last to be believed.
  bool momentary;     // It tells of an act, so a full report must not repeat it.
};

struct Input {
  const char *topic;
  Role role;
  Pins pins;
  uint8_t pullUps;
  const Reading *readings;  // One for each set of levels.
};

// How a display shows one word. Two sets of levels in quick turns make a bicolour LED yellow.
struct Look {
  const char *text;
  uint8_t levels;
  uint8_t mixedWith;
  bool flashes;
};

// A lamp, a bell or one head of a signal.
struct Display {
  const char *topic;
  uint8_t head;  // Which part of `red/yellow/red`, from 0.
  Pins pins;
  uint8_t darkLevels;
  uint8_t lookCount;
  const Look *looks;  // The first is the safe one.
};

enum class Drive : uint8_t { Stall, Servo, Coils };

// A switch machine. Each pair is for normal, then reverse.
struct Machine {
  const char *topic;
  Drive drive;
  Pins pins;
  uint8_t idleLevels;
  uint8_t levels[2];
  uint16_t servoUs[2];
  uint16_t driveMs;  // A servo's sweep, or a coil's pulse.
  uint16_t restMs;   // After that, a servo settles and a coil's supply recharges.
  uint32_t throwMs;
  bool unproven;     // It has no contacts, so it is reported as thrown after throwMs.
  uint8_t contacts;  // Where its point contacts or selector are among the inputs, or NOBODY.
};

template <typename Row>
Row fromFlash(const Row *stored) {
  Row row;
  memcpy_P(&row, stored, sizeof row);
  return row;
}
