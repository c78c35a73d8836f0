// Sequences of bytes. Sources chain: each decoding step reads from the one before it.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace xpathc {

class ByteSource {
public:
  virtual ~ByteSource() = default;

  /// Fills some of `buffer`, which is not empty, and returns how much: 0 at the end. Throws Error.
  virtual size_t read(std::span<char> buffer) = 0;

  /// About how many bytes there are in all, or 0 if that is not known.
  virtual uint64_t sizeHint() const = 0;

  /// If the bytes have a checksum, reads to the end and throws Error if they are corrupt.
  virtual void verifyRest() {}

  /// Waits at most this long for a pipe to have bytes. Returns false if a read may have to wait.
  virtual bool awaitBytes(int /*milliseconds*/) { return true; }
};

/// Opens the file at `path`, or standard input if it is "-". Throws Error.
std::unique_ptr<ByteSource> openFile(const std::string &path);

/// Null if `path` cannot be opened, or is a symbolic link or anything else but a regular file.
std::unique_ptr<ByteSource> openRegularFile(const std::string &path);

/// What messages call the input at `path`.
std::string displayName(const std::string &path);

/// The bytes must outlive the source.
std::unique_ptr<ByteSource> openMemory(std::string_view bytes);

/// Reads from `source`, which must outlive the result.
std::unique_ptr<ByteSource> borrow(ByteSource &source);

/// All that is left of it, up to `limit` bytes.
std::string readAll(ByteSource &source, size_t limit = SIZE_MAX);

/// A source that reads from another, and leaves to it all but `read`.
class ChainedSource : public ByteSource {
public:
  explicit ChainedSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  uint64_t sizeHint() const override { return source_->sizeHint(); }
  bool awaitBytes(int milliseconds) override { return source_->awaitBytes(milliseconds); }
  void verifyRest() override { source_->verifyRest(); }

protected:
  ByteSource &source() const { return *source_; }

private:
  std::unique_ptr<ByteSource> source_;
};

/// Shows the first bytes of a source without using them up, so that its format can be recognized.
class PeekableSource final : public ChainedSource {
public:
  using ChainedSource::ChainedSource;

  /// The next `size` bytes, or all that are left. The view lasts until the next call.
  std::string_view peek(size_t size);

  /// Drops bytes that `peek` has shown.
  void skip(size_t size) { used_ += size; }

  size_t read(std::span<char> buffer) override;

private:
  std::string ahead_;
  size_t used_ = 0;
  bool exhausted_ = false;
};

} // namespace xpathc
