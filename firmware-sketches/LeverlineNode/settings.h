// Your network. This is the only file to edit.
#pragma once

// The computer that runs `leverline run`, or your own broker. Ethernet boards cannot look up .local names.
#define BROKER_HOST "192.168.1.10"
#define BROKER_PORT 1883

// Leave these empty if the broker asks for none.
#define BROKER_USER ""
#define BROKER_PASSWORD ""

// ESP32 only.
#define WIFI_NAME ""
#define WIFI_PASSWORD ""

// Ethernet only: a fixed address such as "192.168.1.50", or empty for DHCP.
#define NODE_ADDRESS ""

// The broker declares this node offline after one and a half times this long without a word from it.
#define KEEP_ALIVE_S 3
