// Writes buffers out.
#include "runtime/Output/Writer.h"

#include "xpathc/Error.h"

#include <cerrno>
#include <charconv>

#include <poll.h>
#include <unistd.h>

namespace xpathc {

void Writer::putNumber(uint64_t number) {
  char digits[20];
  put({digits, std::to_chars(digits, std::end(digits), number).ptr});
}

void Writer::flush() {
  if (descriptor_ == noFile)
    return;
  std::string_view bytes = pending();
  clear();
  writeAll(bytes);
}

void Writer::makeRoom(size_t size) {
  if (descriptor_ == noFile)
    return;
  flush();
  buffer_.reserve(size + bufferSize);
}

void Writer::writeAll(std::string_view bytes) const {
  while (!bytes.empty()) {
    ssize_t written = write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EPIPE) {
      throw PipeClosed();
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor_, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      throw Error(std::string("cannot write the output: ") + std::strerror(errno));
    }
  }
}

} // namespace xpathc
