// Servos. One on the board's own pins is pulsed only while it moves, so that it neither hums nor twitches at rest.
#pragma once
#include "scan.h"

const uint8_t MOST_MOVING = 8;
const uint8_t FRAME_MS = 20;
const uint8_t FRAMES_TO_ARRIVE = 50;

struct MovingServo {
  uint8_t pin;
  uint8_t framesLeft;
  uint8_t pulsedAtMs;  // The low byte is enough.
  uint16_t widthUs;
};

MovingServo moving[MOST_MOVING];

void setOwnServo(uint8_t pin, uint16_t widthUs) {
  MovingServo *slot = moving;
  for (MovingServo &servo : moving) {
    if (servo.framesLeft && servo.pin == pin) {
      slot = &servo;
      break;
    }
    if (servo.framesLeft < slot->framesLeft) slot = &servo;
  }
  slot->pin = pin;
  slot->widthUs = widthUs;
  slot->framesLeft = FRAMES_TO_ARRIVE;
}

void setServo(uint8_t bank, uint8_t bit, uint16_t widthUs) {
  if (bank >= bankCount() || bit > 7 || widthUs > 2500) return;
  if (bank < OWN_BANKS) return setOwnServo(bank * 8 + bit, widthUs);
  const uint8_t index = chipOf(bank);
  const Chip &chip = layout.chips[index];
  if (chip.type != PCA9685 || lost[index]) return;
  if (!setPcaChannel(chip, (bank - chip.firstBank) * 8 + bit, 0, widthUs * 25UL / PCA_DIVIDER)) loseChip(index);
}

void pulseOneServo() {
  for (MovingServo &servo : moving) {
    if (!servo.framesLeft || uint8_t(millis() - servo.pulsedAtMs) < FRAME_MS) continue;
    servo.framesLeft--;
    servo.pulsedAtMs = millis();
    drivePin(servo.pin, LOW);
    const uint32_t roseAtUs = micros();
    digitalWrite(servo.pin, HIGH);
    while (micros() - roseAtUs < servo.widthUs) continue;
    digitalWrite(servo.pin, LOW);
    return;
  }
}
