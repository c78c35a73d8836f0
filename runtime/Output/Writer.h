// Buffered output.
#pragma once

#include "runtime/Support/Column.h"

#include <cstdint>
#include <string_view>

namespace xpathc {

/// Thrown when the reader of a pipe has gone. It ends the run, and is no error.
struct PipeClosed {};

/// Gathers bytes. With a file descriptor it writes them out as the buffer fills, and throws Error
/// if it cannot. Without one it keeps them all.
class Writer {
public:
  static constexpr int noFile = -1;

  explicit Writer(int descriptor = noFile) : descriptor_(descriptor) {}

  void put(char byte) { *extend(1) = byte; }

  void put(std::string_view text) {
    if (text.size() >= bufferSize && descriptor_ != noFile) {
      flush();
      writeAll(text);
    } else if (!text.empty()) {
      std::memcpy(extend(text.size()), text.data(), text.size());
    }
  }

  void putNumber(uint64_t number);
  void flush();

  /// What has not been written out.
  std::string_view pending() const { return {buffer_.data(), buffer_.size()}; }
  void clear() { buffer_.clear(); }

private:
  static constexpr size_t bufferSize = 64 << 10;

  char *extend(size_t size) {
    if (buffer_.size() + size > buffer_.capacity()) [[unlikely]]
      makeRoom(size);
    buffer_.resize(buffer_.size() + size);
    return buffer_.end() - size;
  }

  void makeRoom(size_t size);
  void writeAll(std::string_view bytes) const;

  int descriptor_;
  Column<char> buffer_;
};

} // namespace xpathc
