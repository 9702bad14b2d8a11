// The part of MQTT 3.1.1 that a node needs, at QoS 0, over any Client. Nothing here waits for an answer.
#pragma once
#include <Client.h>

#include "table.h"

namespace packets {

enum Type : uint8_t { Connect = 1, Connack = 2, Publish = 3, Subscribe = 8, Suback = 9, Pingreq = 12 };

// PSTR() inside a class crashes avr-gcc 5.
const char PROTOCOL_NAME[] PROGMEM = "MQTT";

// A topic is a path and a suffix under the plant's root. All text that is sent is in flash.
class Writer {
 public:
  explicit Writer(Client &client) : client(client) {}

  bool failed = false;

  void connect(const char *willPath, const char *willSuffix, const char *lastWord, const char *user,
               const char *password) {
    const uint8_t CLEAN_SESSION = 0x02, WILL = 0x04, WILL_QOS_1 = 0x08, WILL_RETAINED = 0x20;
    const uint8_t HAS_PASSWORD = 0x40, HAS_USER = 0x80, LEVEL_3_1_1 = 4;
    const bool hasUser = strlen_P(user) > 0;
    const uint16_t loginBytes = hasUser ? sizeOf(user) + sizeOf(password) : 0;
    failed = false;
    start(Connect, 0, 10 + sizeOf(CLIENT_ID) + sizeOf(willPath, willSuffix) + sizeOf(lastWord) + loginBytes);
    putSized(PROTOCOL_NAME);
    put(LEVEL_3_1_1);
    put(CLEAN_SESSION | WILL | WILL_QOS_1 | WILL_RETAINED | (hasUser ? HAS_USER | HAS_PASSWORD : 0));
    putNumber(KEEP_ALIVE_S);
    putSized(CLIENT_ID);
    putSized(willPath, willSuffix);
    putSized(lastWord);
    if (hasUser) {
      putSized(user);
      putSized(password);
    }
    send();
  }

  void publish(const char *path, const char *suffix, const char *payload, bool retained) {
    start(Publish, retained, sizeOf(path, suffix) + strlen_P(payload));
    putSized(path, suffix);
    putText(payload);
    send();
  }

  void subscribe(uint16_t packetId, const char *path, const char *suffix) {
    start(Subscribe, 2, 2 + sizeOf(path, suffix) + 1);
    putNumber(packetId);
    putSized(path, suffix);
    put(0);
    send();
  }

  void ping() {
    start(Pingreq, 0, 0);
    send();
  }

 private:
  Client &client;
  uint8_t buffer[96];
  uint8_t filled = 0;

  static uint16_t sizeOf(const char *text) { return 2 + strlen_P(text); }
  static uint16_t sizeOf(const char *path, const char *suffix) {
    return sizeOf(ROOT) + strlen_P(path) + strlen_P(suffix);
  }

  void send() {
    failed = failed || client.write(buffer, filled) != filled;
    filled = 0;
  }

  void put(uint8_t value) {
    if (filled == sizeof buffer) send();
    buffer[filled++] = value;
  }

  void putNumber(uint16_t value) {
    put(value >> 8);
    put(value & 0xff);
  }

  void putText(const char *text) {
    while (const uint8_t letter = pgm_read_byte(text++)) put(letter);
  }

  void putSized(const char *text) {
    putNumber(strlen_P(text));
    putText(text);
  }

  void putSized(const char *path, const char *suffix) {
    putNumber(sizeOf(path, suffix) - 2);
    putText(ROOT);
    putText(path);
    putText(suffix);
  }

  void start(Type type, uint8_t flags, uint16_t length) {
    put(type << 4 | flags);
    for (; length > 127; length >>= 7) put(length | 0x80);
    put(length);
  }
};

// Gathers one packet, a byte at a time. What does not fit is counted and let go.
class Reader {
 public:
  static const uint8_t LONGEST_PAYLOAD = 80;

  uint8_t body[2 + LONGEST_TOPIC + LONGEST_PAYLOAD + 1];

  Type type() const { return static_cast<Type>(first >> 4); }
  bool isRetained() const { return first & 1; }
  void reset() { stage = First; }

  // Gives true when this byte ends a packet.
  bool take(uint8_t value) {
    if (stage == First) {
      first = value;
      length = received = shift = 0;
      stage = Length;
    } else if (stage == Length) {
      length |= static_cast<uint32_t>(value & 0x7f) << shift;
      shift += 7;
      if (value < 0x80 || shift == 28) stage = Body;
    } else {
      if (received < sizeof body) body[received] = value;
      received++;
    }
    if (stage != Body || received < length) return false;
    stage = First;
    return true;
  }

  // Splits a PUBLISH in place. The payload comes trimmed and in lower case, or empty if it was too long to be ours.
  bool split(char *&topic, char *&payload) {
    if (length < 2) return false;
    const uint16_t topicBytes = static_cast<uint16_t>(body[0]) << 8 | body[1];
    if (topicBytes > LONGEST_TOPIC || topicBytes > length - 2) return false;
    topic = reinterpret_cast<char *>(body);
    payload = topic + 2 + topicBytes;
    char *end = length < sizeof body ? topic + length : payload;
    memmove(topic, topic + 2, topicBytes);
    topic[topicBytes] = '\0';
    while (payload < end && isBlank(*payload)) payload++;
    while (end > payload && isBlank(end[-1])) end--;
    *end = '\0';
    for (char *letter = payload; letter < end; letter++) {
      if (*letter >= 'A' && *letter <= 'Z') *letter += 'a' - 'A';
      if (*letter == '\0') *letter = '?';
    }
    return true;
  }

 private:
  enum Stage : uint8_t { First, Length, Body } stage = First;
  uint8_t first = 0, shift = 0;
  uint32_t length = 0, received = 0;

  static bool isBlank(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }
};

}  // namespace packets
