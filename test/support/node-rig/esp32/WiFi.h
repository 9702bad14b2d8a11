// A network that is joined as soon as it is asked for.
#pragma once
#include "Client.h"

using WiFiClient = Client;
enum { WIFI_STA, WL_CONNECTED };

inline struct {
  int joined;
  int status() { return joined; }
  void mode(int) {}
  void setSleep(bool) {}
  void disconnect() {}
  void begin(const char *, const char *) { joined = WL_CONNECTED; }
} WiFi;
