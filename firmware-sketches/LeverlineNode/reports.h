// What the node tells the engine: where everything stands, and what a hand has just done.
#pragma once
#include "inputs.h"
#include "machines.h"
#include "packets.h"

namespace reports {

// A hand's move that the network held up for longer is no longer a command.
const uint16_t STALE_MS = 1000;

// In the order of machines::Position.
const char POSITION_TEXTS[][8] PROGMEM = {"normal", "reverse", "moving", "hand", "unknown"};

machines::Position reported[MACHINE_COUNT + 1];

void report(packets::Writer &writer, const char *topic, const char *text) {
  writer.publish(topic, PSTR("/report"), text, true);
}

void sendUnproven(packets::Writer &writer, bool all) {
  for (uint8_t i = 0; i < MACHINE_COUNT; i++) {
    const machines::Position standing = machines::states[i].standing;
    if (!all && standing == reported[i]) continue;
    reported[i] = standing;
    const Machine machine = fromFlash(MACHINES + i);
    if (machine.unproven) report(writer, machine.topic, POSITION_TEXTS[standing]);
  }
}

// Every input as it stands, none of it a command, and then `online`.
void sendAll(packets::Writer &writer) {
  inputs::discardChanges();
  for (uint8_t i = 0; i < INPUT_COUNT; i++) {
    const Input input = fromFlash(INPUTS + i);
    if (input.role == Role::Button || input.role == Role::Selector) continue;
    const Reading reading = inputs::readingOf(i);
    report(writer, input.topic, reading.momentary ? UNKNOWN_TEXT : reading.text);
  }
  sendUnproven(writer, true);
  writer.publish(NODE_TOPIC, PSTR("/status"), PSTR("online"), true);
}

// A browser can move a lever's picture but not the lever, so the engine is told where it really stands.
void correctLever(packets::Writer &writer, const char *topic, const char *position) {
  for (uint8_t i = 0; i < INPUT_COUNT; i++) {
    const Input input = fromFlash(INPUTS + i);
    if (input.role != Role::Lever || strcmp_P(topic, input.topic) != 0) continue;
    const char *text = inputs::readingOf(i).text;
    if (strcmp_P(position, text) != 0 && !inputs::hasChanged(i)) report(writer, input.topic, text);
  }
}

// One change a call, so that a chattering contact cannot keep the session from listening.
void sendChange(packets::Writer &writer, bool engineListens) {
  sendUnproven(writer, false);
  inputs::Change change;
  if (!inputs::take(change)) {
    if (inputs::overflowed) sendAll(writer);
    return;
  }
  const Input input = fromFlash(INPUTS + change.input);
  const Reading reading = fromFlash(input.readings + change.levels);
  const bool isFresh = static_cast<uint16_t>(millis() - change.atMs) < STALE_MS;
  const bool isAct = engineListens && isFresh && change.hasMoved;
  if (isAct && input.role != Role::Field) writer.publish(input.topic, PSTR("/set"), reading.text, false);
  if (input.role != Role::Button && (isAct || !reading.momentary)) report(writer, input.topic, reading.text);
}

}  // namespace reports
