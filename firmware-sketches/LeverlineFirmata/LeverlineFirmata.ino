// Firmata for a Leverline panel or field board: upload it as it is, since the host sends the wiring.
// Beyond plain Firmata it scans expanders, sends only changes, and makes its outputs safe when the host falls silent.
// It needs no library but those that come with the Arduino IDE.

#include <Wire.h>

// A Leonardo or Micro starts its uploads by letting the watchdog run out, so there it is left alone.
#if defined(__AVR__) && !defined(USBCON)
#define USE_WATCHDOG
#include <avr/wdt.h>
#endif

#include "banks.h"
#include "chips.h"
#include "host.h"
#include "memory.h"
#include "scan.h"
#include "servos.h"

void setup() {
#ifdef USE_WATCHDOG
  MCUSR = 0;
  wdt_enable(WDTO_2S);
#endif
  // An expander keeps its outputs through our reset, so they are made safe before anything else.
  if (recallLayout()) applyLayout();
  Serial.begin(57600);
  sendVersion();
  sendFirmware();
}

void loop() {
#ifdef USE_WATCHDOG
  wdt_reset();
#endif
  // Each job is short, because the serial buffer fills in 11 ms.
  listenToHost();
  watchHost();
  if (rebuilding) return;
  limitCoils();
  mixColours();
  flushOneChip();
  scanOneChip();
  pulseOneServo();
  rememberOneByte();
}
