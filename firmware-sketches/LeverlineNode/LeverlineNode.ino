// A Leverline node that speaks MQTT itself, for an Uno, Nano or Mega with Ethernet, or an ESP32 on WiFi.
//
// 1. In this folder, run `leverline wiring PLANT --header > pin_table.h`.
// 2. Put your broker's address in settings.h.
// 3. Upload. The serial monitor, at 115200 baud, tells how the connection stands.
//
// Network calls may block for seconds, so loop() never touches a pin. scan() does, and interrupts loop() to do it.
// What the two share is single bytes.

#include "settings.h"
#include "table.h"

#if __has_include("pin_table.h")
#include "pin_table.h"
#else
#error "pin_table.h is missing; in this folder, run: leverline wiring PLANT --header > pin_table.h"
#endif

#include "session.h"

void scan() {
  const uint32_t nowMs = millis();
  lease::scan(nowMs);
  inputs::scan(nowMs);
  displays::scan(nowMs);
  machines::scan(nowMs);
}

void setup() {
  displays::begin();
  machines::begin();
  inputs::begin();
  board::startScan();
  Serial.begin(115200);
}

void loop() {
  if (session::isOpen()) {
    session::serve();
  } else if (session::isDue()) {
    session::greet(uplink::dial());
  }
  uplink::maintain();
  machines::remember();
  board::rest();
}
