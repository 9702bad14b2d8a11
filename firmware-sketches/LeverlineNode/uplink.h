// The network under the Client: WiFi on an ESP32, and a W5100, W5200 or W5500 on an AVR. These calls may block.
#pragma once

#if defined(ESP32)
#include <WiFi.h>
#else
#include <Ethernet.h>
#endif

namespace uplink {

#if defined(ESP32)

const uint16_t REJOIN_MS = 15000;

WiFiClient client;

bool join() {
  static bool hasBegun;
  static uint32_t begunMs;
  if (WiFi.status() == WL_CONNECTED) return true;
  if (hasBegun && millis() - begunMs < REJOIN_MS) return false;
  Serial.println(hasBegun ? F("No WiFi; check WIFI_NAME and WIFI_PASSWORD in settings.h") : F("Joining WiFi"));
  hasBegun = true;
  begunMs = millis();
  WiFi.mode(WIFI_STA);
  WiFi.setSleep(false);  // A dozing radio holds packets until the next beacon.
  WiFi.disconnect();
  WiFi.begin(WIFI_NAME, WIFI_PASSWORD);
  return false;
}

void tune() { client.setNoDelay(true); }
void maintain() {}

#else

EthernetClient client;
bool hasAddress;

bool join() {
  if (hasAddress) return true;
  uint8_t mac[6];
  memcpy_P(mac, MAC_ADDRESS, sizeof mac);
  IPAddress fixed;
  const bool isFixed = fixed.fromString(NODE_ADDRESS);
  if (isFixed) Ethernet.begin(mac, fixed);
  const bool addressed = isFixed || Ethernet.begin(mac, 8000, 2000) == 1;
  if (Ethernet.hardwareStatus() == EthernetNoHardware) {
    Serial.println(F("No Ethernet chip answers; check the shield"));
  } else if (!addressed) {
    Serial.println(F("No address from DHCP; check the cable, or set NODE_ADDRESS in settings.h"));
  } else {
    // Left alone, the chip keeps a write waiting for half a minute on a dead cable.
    Ethernet.setRetransmissionCount(3);
    hasAddress = true;
  }
  return hasAddress;
}

void tune() {}

void maintain() {
  if (hasAddress) Ethernet.maintain();
}

#endif

bool dial() {
  if (!join()) return false;
  if (client.connect(BROKER_HOST, BROKER_PORT) != 1) {
    Serial.println(F("No broker answers at " BROKER_HOST "; check BROKER_HOST and BROKER_PORT in settings.h"));
    return false;
  }
  tune();
  return true;
}

}  // namespace uplink
