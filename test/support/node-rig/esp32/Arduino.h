// Stands in for the ESP32 core on this computer. Driven pins are printed as `PIN=LEVEL`, and each byte on standard
// input turns that pin's contact over. The scan's task gets its turn whenever loop() waits.
#pragma once
#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstring>

#define ESP32
#define CONFIG_IDF_TARGET_ESP32
#define PROGMEM
#define PSTR(text) (text)
#define F(text) reinterpret_cast<const __FlashStringHelper *>(text)
#define pgm_read_byte(at) static_cast<uint8_t>(*(at))
#define memcpy_P memcpy
#define strlen_P strlen
#define strcmp_P strcmp
#define strncmp_P strncmp
#define pdMS_TO_TICKS(ms) (ms)

enum { INPUT, OUTPUT, INPUT_PULLUP };
class __FlashStringHelper;
using TickType_t = uint32_t;

inline struct {
  int mode;
  bool level, grounded;
} gpio[40];

inline struct {
  void begin(int) { setvbuf(stdout, nullptr, _IOLBF, 0); }
  void println(const __FlashStringHelper *text) { puts(reinterpret_cast<const char *>(text)); }
} Serial;

// Starts near the end of its range, so that every run crosses the wrap that a board meets after 49 days.
inline uint32_t millis() {
  static const auto begun = std::chrono::steady_clock::now();
  return (std::chrono::steady_clock::now() - begun) / std::chrono::milliseconds(1) - 1500;
}

inline void pinMode(uint8_t pin, int mode) {
  gpio[pin].mode = mode;
  if (mode == OUTPUT) printf("%d=%d\n", pin, gpio[pin].level);
}

// As on the chip, this does nothing before pinMode().
inline void digitalWrite(uint8_t pin, bool level) {
  if (gpio[pin].mode != OUTPUT || gpio[pin].level == level) return;
  gpio[pin].level = level;
  printf("%d=%d\n", pin, level);
}

inline int digitalRead(uint8_t pin) { return gpio[pin].mode == INPUT_PULLUP && !gpio[pin].grounded; }
inline void delayMicroseconds(uint32_t us) { usleep(us); }

struct TaskSleeps {};
inline void (*task)(void *);
inline int xPortGetCoreID() { return 1; }
inline TickType_t xTaskGetTickCount() { return millis(); }
inline void vTaskDelayUntil(TickType_t *, TickType_t) { throw TaskSleeps(); }
inline void xTaskCreatePinnedToCore(void (*body)(void *), const char *, int, void *, int, void *, int) { task = body; }

inline void delay(uint32_t ms) {
  pollfd contacts = {STDIN_FILENO, POLLIN, 0};
  if (poll(&contacts, 1, ms) > 0) {
    uint8_t pin;
    if (read(STDIN_FILENO, &pin, 1) != 1) _exit(0);
    gpio[pin].grounded = !gpio[pin].grounded;
  }
  try {
    if (task) task(nullptr);
  } catch (TaskSleeps) {
  }
}

void setup();
void loop();

int main() {
  for (setup();;) loop();
}
