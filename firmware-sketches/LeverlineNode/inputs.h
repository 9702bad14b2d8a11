// Debounces levers, buttons and the field's contacts, and queues their changes for the session.
#pragma once
#include "board.h"

namespace inputs {

const uint8_t UNREAD = 0xff;
const uint8_t QUEUE_LENGTH = 32;

struct State {
  uint8_t seen;
  uint16_t sinceMs;
  volatile uint8_t believed;
};

struct Change {
  uint8_t input;
  uint8_t levels;
  bool wasUnknown;  // So it was found there, which commands nothing.
  uint16_t atMs;
};

State states[INPUT_COUNT + 1];
volatile Change queue[QUEUE_LENGTH];
volatile uint8_t added, taken;
volatile bool overflowed;

void begin() {
  for (uint8_t i = 0; i < INPUT_COUNT; i++) {
    const Input input = fromFlash(INPUTS + i);
    for (uint8_t n = 0; n < input.pins.count; n++) {
      pinMode(input.pins.numbers[n], input.pullUps >> n & 1 ? INPUT_PULLUP : INPUT);
    }
    states[i].seen = UNREAD;
    states[i].believed = UNREAD;
  }
  delay(5);  // A pull-up takes a moment to charge a long wire.
}

bool haveSettled() {
  for (uint8_t i = 0; i < INPUT_COUNT; i++) {
    if (states[i].believed == UNREAD) return false;
  }
  return true;
}

Reading readingOf(uint8_t input) {
  const uint8_t levels = states[input].believed;
  return levels == UNREAD ? Reading{UNKNOWN_TEXT, 0, false} : fromFlash(fromFlash(INPUTS + input).readings + levels);
}

void add(uint8_t input, uint8_t levels, bool wasUnknown, uint16_t nowMs) {
  if (static_cast<uint8_t>(added - taken) == QUEUE_LENGTH) {
    overflowed = true;
    return;
  }
  volatile Change &change = queue[added % QUEUE_LENGTH];
  change.input = input;
  change.levels = levels;
  change.wasUnknown = wasUnknown;
  change.atMs = nowMs;
  added = added + 1;
}

bool take(Change &change) {
  if (added == taken) return false;
  const volatile Change &next = queue[taken % QUEUE_LENGTH];
  change = {next.input, next.levels, next.wasUnknown, next.atMs};
  taken = taken + 1;
  return true;
}

// Whether a change of this input is still in the queue.
bool hasChanged(uint8_t input) {
  for (uint8_t at = taken; at != added; at++) {
    if (queue[at % QUEUE_LENGTH].input == input) return true;
  }
  return false;
}

void discardChanges() {
  overflowed = false;
  taken = added;
}

void scan(uint16_t nowMs) {
  for (uint8_t i = 0; i < INPUT_COUNT; i++) {
    const Input input = fromFlash(INPUTS + i);
    State &state = states[i];
    const uint8_t levels = board::read(input.pins);
    if (levels != state.seen) {
      state.seen = levels;
      state.sinceMs = nowMs;
    }
    if (levels == state.believed) continue;
    const Reading reading = fromFlash(input.readings + levels);
    if (static_cast<uint16_t>(nowMs - state.sinceMs) < reading.settleMs) continue;
    const char *before = readingOf(i).text;
    state.believed = levels;
    const bool isNews = reading.text && reading.text != before && input.role != Role::Selector;
    if (isNews) add(i, levels, before == UNKNOWN_TEXT, nowMs);
  }
}

}  // namespace inputs
