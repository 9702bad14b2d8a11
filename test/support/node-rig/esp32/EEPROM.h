// Memory that lasts for one run.
#pragma once
inline struct {
  uint8_t bytes[64];
  void begin(int) {}
  void commit() {}
  uint8_t read(int at) { return bytes[at]; }
  void write(int at, uint8_t value) { bytes[at] = value; }
} EEPROM;
