// One connection to the broker, from CONNECT until it is lost, and the wait before the next.
#pragma once
#include "displays.h"
#include "reports.h"
#include "uplink.h"

namespace session {

const uint16_t RETRY_MS = 1000, PING_MS = 1000;

Client &client = uplink::client;
packets::Writer writer(client);
packets::Reader reader;
enum Stage : uint8_t { Closed, Greeting, Subscribing, Serving } stage = Closed;
bool hasTried, engineOnline;
bool awaitsFirstBeat = true;
uint16_t subscribed;
uint32_t changedMs, heardMs, pingedMs;

// The retained `online` may be a dead engine's, so it counts only until the first heartbeat is due.
bool engineListens() {
  if (millis() - changedMs > lease::TERM_MS) awaitsFirstBeat = false;
  return lease::isHeld() || (engineOnline && awaitsFirstBeat);
}

void hangUp(const __FlashStringHelper *why) {
  lease::revoke();
  displays::forget();
  machines::cancelWaitingOrders();
  stage = Closed;
  engineOnline = false;
  awaitsFirstBeat = true;
  // No DISCONNECT, so that the broker sends the will.
  client.stop();
  changedMs = millis();
  Serial.println(why);
}

// One a call, so that the retained answers are read as they come.
void subscribeToNext() {
  const uint16_t next = subscribed++;
  const uint16_t firstMachine = 2 + DISPLAY_COUNT, firstInput = firstMachine + MACHINE_COUNT;
  if (next < 2) {
    writer.subscribe(subscribed, next == 0 ? PSTR("status") : PSTR("heartbeat"), PSTR(""));
  } else if (next < firstMachine) {
    writer.subscribe(subscribed, fromFlash(DISPLAYS + (next - 2)).topic, PSTR(""));
  } else if (next < firstInput) {
    writer.subscribe(subscribed, fromFlash(MACHINES + (next - firstMachine)).topic, PSTR("/order"));
  } else if (next < firstInput + INPUT_COUNT) {
    const Input input = fromFlash(INPUTS + (next - firstInput));
    if (input.role == Role::Lever) writer.subscribe(subscribed, input.topic, PSTR(""));
  } else {
    stage = Serving;
    reports::sendAll(writer);
    Serial.println(F("Online"));
  }
}

void hear(char *topic, const char *payload, bool retained) {
  if (strcmp_P(topic, PSTR("status")) == 0) {
    engineOnline = strcmp_P(payload, PSTR("online")) == 0;
    if (engineOnline) return;
    lease::revoke();
    awaitsFirstBeat = false;
  } else if (strcmp_P(topic, PSTR("heartbeat")) == 0) {
    if (retained || !engineOnline) return;
    // An engine that was away has missed our reports, and may not trust the retained ones.
    const bool isBack = !engineListens();
    lease::renew();
    if (isBack && stage == Serving) reports::sendAll(writer);
  } else if (strncmp_P(topic, PSTR("switch/"), 7) == 0 && strchr(topic + 7, '/')) {
    *strchr(topic + 7, '/') = '\0';
    if (!retained && engineListens()) machines::hear(topic, payload);
  } else {
    displays::hear(topic, payload);
    if (!retained && stage == Serving) reports::correctLever(writer, topic, payload);
  }
}

void hearPacket() {
  const uint8_t BAD_LOGIN = 4, NOT_AUTHORISED = 5, REFUSED = 0x80;
  char *topic, *payload;
  if (reader.type() == packets::Connack && stage == Greeting) {
    const uint8_t code = reader.body[1];
    if (code == BAD_LOGIN || code == NOT_AUTHORISED) {
      return hangUp(F("The broker refuses this login; check BROKER_USER and BROKER_PASSWORD in settings.h"));
    }
    if (code != 0) return hangUp(F("The broker refuses the connection; it must take MQTT 3.1.1"));
    stage = Subscribing;
  } else if (reader.type() == packets::Suback && reader.body[2] == REFUSED) {
    hangUp(F("The broker refuses a subscription; let this user read the plant's topics"));
  } else if (reader.type() == packets::Publish && reader.split(topic, payload)) {
    if (strncmp_P(topic, ROOT, strlen_P(ROOT)) == 0) hear(topic + strlen_P(ROOT), payload, reader.isRetained());
  }
}

void readPackets() {
  uint8_t bytes[64];
  const int count = client.available() > 0 ? client.read(bytes, sizeof bytes) : 0;
  if (count > 0) heardMs = millis();
  for (int n = 0; n < count && stage != Closed; n++) {
    if (reader.take(bytes[n])) hearPacket();
  }
}

bool isOpen() { return stage != Closed; }
bool isDue() { return (!hasTried && inputs::haveSettled()) || millis() - changedMs >= RETRY_MS; }

void greet(bool dialled) {
  hasTried = true;
  heardMs = pingedMs = changedMs = millis();
  if (!dialled) return;
  stage = Greeting;
  subscribed = 0;
  reader.reset();
  writer.connect(NODE_TOPIC, PSTR("/status"), PSTR("offline"), PSTR(BROKER_USER), PSTR(BROKER_PASSWORD));
}

void serve() {
  // Before reading: an order that waited through such a silence is too old to obey.
  if (millis() - heardMs > lease::TERM_MS) return hangUp(F("The broker has gone quiet"));
  readPackets();
  if (stage == Closed) return;
  if (writer.failed || !client.connected()) return hangUp(F("The connection to the broker is lost"));
  if (stage == Subscribing) subscribeToNext();
  if (stage != Serving) return;
  if (!engineListens()) machines::cancelWaitingOrders();
  reports::sendChange(writer, engineListens());
  if (millis() - pingedMs >= PING_MS) {
    pingedMs = millis();
    writer.ping();
  }
}

}  // namespace session
