// Stands in for the Ethernet library on an emulated AVR: each call crosses SPI to the test, which holds a real socket.
// It blocks as the real one does, in connect() and write(), and never calls yield().
#pragma once
#include <Arduino.h>
#include <Client.h>
#include <SPI.h>

enum EthernetHardwareStatus { EthernetNoHardware, EthernetW5100 };

class EthernetClass {
 public:
  int begin(uint8_t *, unsigned long, unsigned long) {
    SPI.begin();
    return 1;
  }
  void begin(uint8_t *, IPAddress) { SPI.begin(); }
  EthernetHardwareStatus hardwareStatus() { return EthernetW5100; }
  void setRetransmissionCount(uint8_t) {}
  int maintain() { return 0; }
};

static EthernetClass Ethernet;

class EthernetClient : public Client {
 public:
  int connect(IPAddress, uint16_t) override { return 0; }
  int connect(const char *, uint16_t) override {
    SPI.transfer('C');
    while (SPI.transfer('B')) delayMicroseconds(100);
    return connected();
  }
  size_t write(uint8_t value) override { return write(&value, 1); }
  size_t write(const uint8_t *bytes, size_t count) override {
    while (SPI.transfer('B')) delayMicroseconds(100);
    for (size_t n = 0; n < count; n++) {
      SPI.transfer('W');
      SPI.transfer(bytes[n]);
    }
    return SPI.transfer('F') ? count : 0;
  }
  int available() override { return SPI.transfer('A'); }
  int read() override { return available() ? SPI.transfer('R') : -1; }
  int read(uint8_t *bytes, size_t most) override {
    size_t count = 0;
    while (count < most && available()) bytes[count++] = SPI.transfer('R');
    return count;
  }
  int peek() override { return -1; }
  void flush() override {}
  void stop() override { SPI.transfer('S'); }
  uint8_t connected() override { return SPI.transfer('?'); }
  operator bool() override { return true; }
};
