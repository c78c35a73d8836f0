// Buffered output.
#pragma once

#include "runtime/Support/Column.h"
#include "xpathc/Error.h"

#include <cstdint>
#include <functional>
#include <string_view>

namespace xpathc {

/// Thrown when the reader of a pipe has gone. It ends the run, and is no error.
struct PipeClosed {};

/// The output cannot be written, as when the disk is full.
struct WriteError : Error {
  using Error::Error;
};

/// Gathers bytes, and hands them on as its buffer fills. With nowhere to hand them it keeps them
/// all.
class Writer {
public:
  using Drain = std::function<void(std::string_view)>;

  Writer() = default;
  explicit Writer(Drain drain) : drain_(std::move(drain)) {}

  /// To a file. Throws WriteError or PipeClosed.
  explicit Writer(int descriptor);

  void put(char byte) { *extend(1) = byte; }

  void put(std::string_view text) {
    if (text.size() >= bufferSize && drain_) {
      flush();
      drain_(text);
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

  Drain drain_;
  Column<char> buffer_;
};

} // namespace xpathc
