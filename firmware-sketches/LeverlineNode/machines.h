// Stall motors, servos and twin coils. Only an order moves one, and a stroke that has begun is always finished.
#pragma once
#include "board.h"
#include "inputs.h"

namespace machines {

enum Position : uint8_t { Normal, Reverse, Moving, Hand, Unknown };

// A servo wants a pulse every 20 ms, and each scan has time for one.
const uint8_t SERVO_TURNS = 20 / board::SCAN_MS;
// Marks a byte of memory as ours; the low bit is the position.
const uint8_t REMEMBERED = 0xa4;

struct State {
  volatile Position ordered;   // Waiting for its turn, or Unknown.
  volatile Position target;    // Where it was last sent.
  volatile Position standing;  // What the node would report.
  bool driven;                 // It has had an order since boot, or since a crew had it.
  uint32_t begunMs;
  uint16_t fromUs, atUs;
};

State states[MACHINE_COUNT + 1];
volatile uint8_t sweeping[SERVO_TURNS];
volatile uint8_t pulsing = NOBODY;

// One wire has no level that leaves the motor alone.
bool hasOneWire(const Machine &machine) { return machine.drive == Drive::Stall && machine.pins.count == 1; }

const char *contactsOf(const Machine &machine) {
  return machine.contacts == NOBODY ? UNKNOWN_TEXT : inputs::readingOf(machine.contacts).text;
}

void begin() {
  board::openMemory();
  for (volatile uint8_t &servo : sweeping) servo = NOBODY;
  for (uint8_t i = 0; i < MACHINE_COUNT; i++) {
    const Machine machine = fromFlash(MACHINES + i);
    State &state = states[i];
    const uint8_t memory = EEPROM.read(machine.pins.numbers[0]);
    const bool known = (memory & ~1) == REMEMBERED;
    state.ordered = Unknown;
    state.standing = Unknown;
    state.target = known ? static_cast<Position>(memory & 1) : Unknown;
    state.atUs = known ? machine.servoUs[state.target] : 0;
    if (!hasOneWire(machine)) {
      board::makeOutputs(machine.pins, machine.idleLevels);
    } else if (known) {
      board::makeOutputs(machine.pins, machine.levels[state.target]);
    }
  }
}

void cancelWaitingOrders() {
  for (uint8_t i = 0; i < MACHINE_COUNT; i++) states[i].ordered = Unknown;
}

// `topic` comes without its `/order`.
void hear(const char *topic, const char *payload) {
  const bool reverse = strcmp_P(payload, REVERSE_TEXT) == 0;
  if (!reverse && strcmp_P(payload, NORMAL_TEXT) != 0) return;
  for (uint8_t i = 0; i < MACHINE_COUNT; i++) {
    if (strcmp_P(topic, fromFlash(MACHINES + i).topic) == 0) states[i].ordered = reverse ? Reverse : Normal;
  }
}

// The turn that this servo has, or else a free one.
uint8_t turnFor(uint8_t servo) {
  uint8_t found = NOBODY;
  for (uint8_t turn = 0; turn < SERVO_TURNS; turn++) {
    if (sweeping[turn] == servo) return turn;
    if (sweeping[turn] == NOBODY) found = turn;
  }
  return found;
}

// Coils share a supply, so they go one at a time.
bool takeTurn(uint8_t i, const Machine &machine) {
  if (machine.drive == Drive::Coils) {
    if (pulsing != NOBODY) return false;
    pulsing = i;
  } else if (machine.drive == Drive::Servo) {
    const uint8_t turn = turnFor(i);
    if (turn == NOBODY) return false;
    sweeping[turn] = i;
  }
  return true;
}

void beginStroke(State &state, const Machine &machine, uint32_t nowMs) {
  // Contacts know better than memory where a servo's first sweep starts.
  const char *found = state.driven ? UNKNOWN_TEXT : contactsOf(machine);
  if (found == NORMAL_TEXT || found == REVERSE_TEXT) state.atUs = machine.servoUs[found == REVERSE_TEXT];
  state.target = state.ordered;
  state.ordered = Unknown;
  state.standing = Moving;
  state.driven = true;
  state.begunMs = nowMs;
  state.fromUs = state.atUs ? state.atUs : machine.servoUs[state.target];
  if (hasOneWire(machine)) board::makeOutputs(machine.pins, machine.levels[state.target]);
}

// Gives whether the servo still needs its turn.
bool sweep(State &state, const Machine &machine, uint32_t elapsedMs) {
  if (elapsedMs >= machine.driveMs + machine.restMs) return false;
  const int32_t spanUs = static_cast<int32_t>(machine.servoUs[state.target]) - state.fromUs;
  const int32_t sweepMs = machine.driveMs, sweptMs = elapsedMs;
  state.atUs = state.fromUs + (sweptMs < sweepMs ? spanUs * sweptMs / sweepMs : spanUs);
  board::write(machine.pins, ~machine.idleLevels);
  delayMicroseconds(state.atUs);
  board::write(machine.pins, machine.idleLevels);
  return true;
}

// The machine must not fight a crew, who may leave the points anywhere.
void yieldToHand(uint8_t i, const Machine &machine) {
  State &state = states[i];
  state.ordered = Unknown;
  state.standing = Hand;
  state.atUs = 0;
  if (hasOneWire(machine) || machine.drive == Drive::Coils) return;
  state.driven = false;
  board::write(machine.pins, machine.idleLevels);
  for (volatile uint8_t &servo : sweeping) {
    if (servo == i) servo = NOBODY;
  }
}

void scan(uint32_t nowMs) {
  static uint8_t turn;
  turn = (turn + 1) % SERVO_TURNS;
  for (uint8_t i = 0; i < MACHINE_COUNT; i++) {
    const Machine machine = fromFlash(MACHINES + i);
    State &state = states[i];
    if (contactsOf(machine) == HAND_TEXT) {
      yieldToHand(i, machine);
    } else if (state.standing == Hand) {
      state.standing = Unknown;
    }
    if (state.ordered != Unknown && takeTurn(i, machine)) beginStroke(state, machine, nowMs);
    if (!state.driven) continue;
    const uint32_t elapsedMs = nowMs - state.begunMs;
    if (machine.drive == Drive::Stall) {
      board::write(machine.pins, machine.levels[state.target]);
    } else if (machine.drive == Drive::Coils) {
      const bool energised = pulsing == i && elapsedMs < machine.driveMs;
      board::write(machine.pins, energised ? machine.levels[state.target] : machine.idleLevels);
      if (pulsing == i && elapsedMs >= machine.driveMs + machine.restMs) pulsing = NOBODY;
    } else if (sweeping[turn] == i && !sweep(state, machine, elapsedMs)) {
      sweeping[turn] = NOBODY;
    }
    const bool isThrown = elapsedMs >= machine.throwMs && elapsedMs >= machine.driveMs;
    if (state.standing == Moving && isThrown) state.standing = state.target;
  }
}

// Keeps what the next boot needs: a one-wire motor's level, and where a servo's sweep starts.
void remember() {
  // Writing an ESP32's flash holds up the scan, which would stretch a pulse.
  if (pulsing != NOBODY) return;
  for (const uint8_t servo : sweeping) {
    if (servo != NOBODY) return;
  }
  for (uint8_t i = 0; i < MACHINE_COUNT; i++) {
    const Machine machine = fromFlash(MACHINES + i);
    const Position target = states[i].target;
    if (target == Unknown || !(hasOneWire(machine) || machine.drive == Drive::Servo)) continue;
    if (EEPROM.read(machine.pins.numbers[0]) == (REMEMBERED | target)) continue;
    EEPROM.write(machine.pins.numbers[0], REMEMBERED | target);
    board::commitMemory();
  }
}

}  // namespace machines
