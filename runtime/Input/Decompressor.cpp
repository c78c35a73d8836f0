// Runs a codec over each member of a compressed file.
#include "runtime/Input/Decompressor.h"

#include "runtime/Input/Codec.h"
#include "runtime/Support/Column.h"

#include <algorithm>

namespace xpathc {
namespace {

class Decompressor final : public ByteSource {
public:
  Decompressor(std::unique_ptr<ByteSource> source, const Compression &format, std::string name)
      : source_(std::move(source)), format_(format), name_(std::move(name)) {
    buffer_.resize(batchSize);
  }

  size_t read(std::span<char> buffer) override {
    if (failure_)
      std::rethrow_exception(failure_);
    size_t size = std::min(buffer.size(), largestRead);
    std::span<char> room = buffer.first(size);
    while (room.size() == size && (codec_ || startMember()))
      decodeSome(room);
    return size - room.size();
  }

  uint64_t sizeHint() const override { return 0; }
  bool awaitBytes(int milliseconds) override { return source_->awaitBytes(milliseconds); }

  void verifyRest() override {
    Column<char> discarded;
    discarded.resize(batchSize);
    while (read(discarded) > 0) {
    }
  }

private:
  static constexpr size_t batchSize = size_t{64} << 10;
  static constexpr size_t largestRead = size_t{1} << 30;

  /// Returns whether there is any input left.
  bool refill() {
    if (unread_.empty())
      unread_ = {buffer_.data(), source_->read(buffer_)};
    return !unread_.empty();
  }

  /// Skips the zeros that pad a file to a block size. Returns false if nothing follows them.
  bool startMember() {
    while (refill()) {
      if (unread_.front() != 0) {
        codec_ = format_.makeCodec();
        return true;
      }
      unread_ = unread_.subspan(1);
    }
    return false;
  }

  void decodeSome(std::span<char> &room) {
    bool hasInput = refill();
    size_t roomBefore = room.size();
    Codec::Status status = codec_->decode(unread_, room);
    if (status == Codec::Status::Corrupt)
      fail<Error>("corrupt");
    if (status == Codec::Status::Finished)
      codec_.reset();
    else if (!hasInput && room.size() == roomBefore)
      fail<CutShortError>("cut short");
  }

  template <class Kind> [[noreturn]] void fail(const char *how) {
    failure_ = std::make_exception_ptr(Kind(Place{.file = name_},
                                            "the " + std::string(format_.name) + " data is " + how,
                                            "download or compress the file again"));
    std::rethrow_exception(failure_);
  }

  std::unique_ptr<ByteSource> source_;
  const Compression &format_;
  std::string name_;
  std::unique_ptr<Codec> codec_; ///< Null between members.
  Column<char> buffer_;
  std::span<char> unread_;
  std::exception_ptr failure_; ///< Kept, because a codec must not run again after one.
};

} // namespace

std::unique_ptr<ByteSource> decompress(std::unique_ptr<ByteSource> source,
                                       const std::string &name) {
  auto peekable = std::make_unique<PeekableSource>(std::move(source));
  const Compression *format = Compression::recognize(peekable->peek(Compression::signatureSize));
  if (!format)
    return peekable;
  return std::make_unique<Decompressor>(std::move(peekable), *format, name);
}

} // namespace xpathc
