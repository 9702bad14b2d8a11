// The part of Arduino's Client that the sketch uses, on a socket of this computer.
#pragma once
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <sys/ioctl.h>

class Client {
 public:
  int connect(const char *host, uint16_t port) {
    const sockaddr_in address = {AF_INET, htons(port), {inet_addr(host)}, {}};
    stop();
    fd = socket(AF_INET, SOCK_STREAM, 0);
    return ::connect(fd, reinterpret_cast<const sockaddr *>(&address), sizeof address) == 0;
  }
  void setNoDelay(int on) { setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on); }
  size_t write(const uint8_t *bytes, size_t count) { return send(fd, bytes, count, MSG_NOSIGNAL); }
  int read(uint8_t *bytes, size_t most) { return recv(fd, bytes, most, MSG_DONTWAIT); }
  int available() {
    int count = 0;
    ioctl(fd, FIONREAD, &count);
    return count;
  }
  bool connected() {
    uint8_t next;
    return recv(fd, &next, 1, MSG_DONTWAIT | MSG_PEEK) != 0;
  }
  void stop() {
    if (fd >= 0) close(fd);
    fd = -1;
  }

 private:
  int fd = -1;
};
