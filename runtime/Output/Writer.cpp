// Writes buffers out.
#include "runtime/Output/Writer.h"

#include <cerrno>
#include <charconv>

#include <poll.h>
#include <unistd.h>

namespace xpathc {
namespace {

void writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EPIPE) {
      throw PipeClosed();
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      throw WriteError(std::string("cannot write the output: ") + std::strerror(errno));
    }
  }
}

} // namespace

Writer::Writer(int descriptor)
    : drain_([descriptor](std::string_view bytes) { writeAll(descriptor, bytes); }) {}

void Writer::putNumber(uint64_t number) {
  char digits[20];
  put({digits, std::to_chars(digits, std::end(digits), number).ptr});
}

void Writer::flush() {
  if (!drain_ || buffer_.empty())
    return;
  std::string_view bytes = pending();
  clear();
  drain_(bytes);
}

void Writer::makeRoom(size_t size) {
  if (!drain_)
    return;
  flush();
  buffer_.reserve(size + bufferSize);
}

} // namespace xpathc
