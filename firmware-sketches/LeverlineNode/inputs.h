// Debounces levers, buttons and the field's contacts, and queues their changes for the session.
#pragma once
#include "board.h"

namespace inputs {

const uint8_t UNREAD = 0xff;
const uint8_t QUEUE_LENGTH = 32;
const uint16_t LONGEST_PUSH_WAIT_MS = 300;

struct State {
  uint8_t seen;
  uint16_t sinceMs;
  volatile uint8_t believed;
  uint8_t lastKnown;    // The last levels that meant anything but `unknown`.
  uint8_t waitingPush;  // A button's levels, until its push is queued.
  uint16_t pushedMs;
};

struct Change {
  uint8_t input;
  uint8_t levels;
  bool hasMoved;  // It was seen to leave another word. What is merely found commands nothing.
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
    states[i].seen = states[i].lastKnown = states[i].waitingPush = UNREAD;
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

void add(uint8_t input, uint8_t levels, bool hasMoved, uint16_t nowMs) {
  if (static_cast<uint8_t>(added - taken) == QUEUE_LENGTH) {
    overflowed = true;
    return;
  }
  volatile Change &change = queue[added % QUEUE_LENGTH];
  change.input = input;
  change.levels = levels;
  change.hasMoved = hasMoved;
  change.atMs = nowMs;
  added = added + 1;
}

bool take(Change &change) {
  if (added == taken) return false;
  const volatile Change &next = queue[taken % QUEUE_LENGTH];
  change = {next.input, next.levels, next.hasMoved, next.atMs};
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

void believe(uint8_t i, const Input &input, const char *text, uint16_t nowMs) {
  State &state = states[i];
  const bool isNews = text && text != readingOf(i).text && input.role != Role::Selector;
  const bool isKnown = text != UNKNOWN_TEXT;
  const bool wasKnown = state.lastKnown != UNREAD;
  const bool hasMoved = isKnown && wasKnown && fromFlash(input.readings + state.lastKnown).text != text;
  state.believed = state.seen;
  if (isKnown) state.lastKnown = state.seen;
  if (!isNews) return;
  if (input.role != Role::Button) {
    add(i, state.seen, hasMoved, nowMs);
  } else if (hasMoved) {
    state.waitingPush = state.seen;
    state.pushedMs = nowMs;
  }
}

// A code button sends the levers as they stand, so it waits for one that was thrown a moment before.
void releasePushes(bool leverSettling, uint16_t nowMs) {
  for (uint8_t i = 0; i < INPUT_COUNT; i++) {
    State &state = states[i];
    if (state.waitingPush == UNREAD) continue;
    if (leverSettling && static_cast<uint16_t>(nowMs - state.pushedMs) < LONGEST_PUSH_WAIT_MS) continue;
    add(i, state.waitingPush, true, nowMs);
    state.waitingPush = UNREAD;
  }
}

void scan(uint16_t nowMs) {
  bool leverSettling = false;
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
    if (static_cast<uint16_t>(nowMs - state.sinceMs) >= reading.settleMs) {
      believe(i, input, reading.text, nowMs);
    } else if (input.role == Role::Lever && reading.text != UNKNOWN_TEXT) {
      leverSettling = true;
    }
  }
  releasePushes(leverSettling, nowMs);
}

}  // namespace inputs
