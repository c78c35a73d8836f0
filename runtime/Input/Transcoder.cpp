// Transcodes US-ASCII and ISO-8859-1.
#include "runtime/Input/Transcoder.h"

#include "runtime/Support/Column.h"
#include "runtime/Support/Utf8.h"

#include <algorithm>

namespace xpathc {
namespace {

constexpr std::string_view utf8Names[] = {"utf-8", "utf8"};
constexpr std::string_view asciiNames[] = {"us-ascii", "ascii", "ansi_x3.4-1968", "iso646-us"};
constexpr std::string_view latin1Names[] = {"iso-8859-1", "iso_8859-1", "iso8859-1",
                                            "latin1",     "latin-1",    "l1"};

bool isOneOf(std::span<const std::string_view> names, std::string_view encoding) {
  std::string lowered(encoding);
  for (char &letter : lowered)
    if (letter >= 'A' && letter <= 'Z')
      letter += 'a' - 'A';
  return std::ranges::find(names, lowered) != names.end();
}

bool isAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

class AsciiSource final : public ByteSource {
public:
  explicit AsciiSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  size_t read(std::span<char> buffer) override {
    size_t count = source_->read(buffer);
    for (char &byte : buffer.first(count))
      byte = isAscii(byte) ? byte : undecodableByte;
    return count;
  }

  uint64_t sizeHint() const override { return source_->sizeHint(); }

private:
  std::unique_ptr<ByteSource> source_;
};

class Latin1Source final : public ByteSource {
public:
  explicit Latin1Source(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  size_t read(std::span<char> buffer) override {
    if (unread_.empty())
      refill();
    size_t count = unread_.copy(buffer.data(), buffer.size());
    unread_.remove_prefix(count);
    return count;
  }

  uint64_t sizeHint() const override { return source_->sizeHint(); }

private:
  static constexpr size_t batchSize = size_t{32} << 10;

  void refill() {
    raw_.resize(batchSize);
    decoded_.resize(2 * batchSize);
    const char *in = raw_.data();
    const char *end = in + source_->read(raw_);
    char *out = decoded_.data();
    while (in < end) {
      uint64_t word = 0;
      std::memcpy(&word, in, sizeof word);
      if (end - in >= 8 && (word & 0x8080808080808080) == 0) {
        std::memcpy(out, &word, sizeof word);
        in += sizeof word;
        out += sizeof word;
      } else {
        out += encodeCharacter(static_cast<unsigned char>(*in++), out);
      }
    }
    unread_ = {decoded_.data(), out};
  }

  std::unique_ptr<ByteSource> source_;
  Column<char> raw_;
  Column<char> decoded_;
  std::string_view unread_;
};

} // namespace

bool isUtf8(std::string_view encoding) { return isOneOf(utf8Names, encoding); }

std::unique_ptr<ByteSource> transcodeToUtf8(std::unique_ptr<ByteSource> source,
                                            std::string_view encoding) {
  if (isUtf8(encoding))
    return source;
  if (isOneOf(asciiNames, encoding))
    return std::make_unique<AsciiSource>(std::move(source));
  if (isOneOf(latin1Names, encoding))
    return std::make_unique<Latin1Source>(std::move(source));
  return nullptr;
}

} // namespace xpathc
