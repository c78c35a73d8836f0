// Transcodes US-ASCII and ISO-8859-1 itself, for speed, and all other encodings with iconv.
#include "runtime/Input/Transcoder.h"

#include "runtime/Support/Column.h"
#include "runtime/Support/Utf8.h"

#include <algorithm>
#include <cerrno>

#include <iconv.h>

namespace xpathc {
namespace {

constexpr size_t batchSize = size_t{32} << 10;

constexpr std::string_view asciiNames[] = {"usascii", "ascii", "ansix341968", "iso646us"};
constexpr std::string_view latin1Names[] = {"iso88591", "latin1", "l1"};
constexpr std::string_view twoByteNames[] = {"utf16",  "utf16le", "utf16be",      "ucs2",
                                             "ucs2le", "ucs2be",  "iso10646ucs2", "unicode"};
constexpr std::string_view fourByteNames[] = {"utf32",  "utf32le", "utf32be",     "ucs4",
                                              "ucs4le", "ucs4be",  "iso10646ucs4"};

/// The digits and the letters, in lower case.
std::string simplify(std::string_view encoding) {
  std::string simple;
  for (char byte : encoding) {
    if (byte >= 'A' && byte <= 'Z')
      byte += 'a' - 'A';
    if ((byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9'))
      simple += byte;
  }
  return simple;
}

bool isOneOf(std::span<const std::string_view> names, std::string_view encoding) {
  return std::ranges::find(names, simplify(encoding)) != names.end();
}

bool isAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

class AsciiSource final : public ChainedSource {
public:
  using ChainedSource::ChainedSource;

  size_t read(std::span<char> buffer) override {
    size_t count = source().read(buffer);
    for (char &byte : buffer.first(count))
      byte = isAscii(byte) ? byte : undecodableByte;
    return count;
  }
};

class Latin1Source final : public ChainedSource {
public:
  using ChainedSource::ChainedSource;

  size_t read(std::span<char> buffer) override {
    if (unread_.empty())
      refill();
    size_t count = unread_.copy(buffer.data(), buffer.size());
    unread_.remove_prefix(count);
    return count;
  }

private:
  void refill() {
    raw_.resize(batchSize);
    decoded_.resize(2 * batchSize);
    const char *in = raw_.data();
    const char *end = in + source().read(raw_);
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

  Column<char> raw_;
  Column<char> decoded_;
  std::string_view unread_;
};

class IconvSource final : public ChainedSource {
public:
  IconvSource(std::unique_ptr<ByteSource> source, iconv_t converter, size_t unitSize)
      : ChainedSource(std::move(source)), converter_(converter, iconv_close), unitSize_(unitSize) {
    raw_.resize(batchSize);
    decoded_.resize(2 * batchSize);
  }

  size_t read(std::span<char> buffer) override {
    while (unread_.empty() && !isFinished_)
      refill();
    size_t count = unread_.copy(buffer.data(), buffer.size());
    unread_.remove_prefix(count);
    return count;
  }

  uint64_t sizeHint() const override { return source().sizeHint() / unitSize_; }

private:
  void refill() {
    char *out = decoded_.data();
    size_t room = decoded_.size() - 1;
    bool isUndecodable = false;
    if (needsInput_ && !readMore()) {
      // Some converters hold a character back, in case an accent follows it.
      iconv(converter_.get(), nullptr, nullptr, &out, &room);
      isUndecodable = pendingSize_ > 0;
      isFinished_ = true;
    } else {
      bool isStopped = iconv(converter_.get(), &pending_, &pendingSize_, &out, &room) == SIZE_MAX;
      needsInput_ = !isStopped || errno == EINVAL;
      isUndecodable = !needsInput_ && errno != E2BIG;
    }
    if (isUndecodable) {
      *out++ = undecodableByte;
      size_t skipped = std::min(unitSize_, pendingSize_);
      pending_ += skipped;
      pendingSize_ -= skipped;
    }
    unread_ = {decoded_.data(), out};
  }

  /// Keeps the start of a character that the last batch ended in. Returns false at the end.
  bool readMore() {
    std::copy_n(pending_, pendingSize_, raw_.data());
    pending_ = raw_.data();
    size_t count = source().read(std::span(raw_).subspan(pendingSize_));
    pendingSize_ += count;
    return count > 0;
  }

  std::unique_ptr<std::remove_pointer_t<iconv_t>, decltype(&iconv_close)> converter_;
  size_t unitSize_;
  Column<char> raw_;
  char *pending_ = nullptr; ///< The part of `raw_` that is yet to be converted.
  size_t pendingSize_ = 0;
  Column<char> decoded_;
  std::string_view unread_;
  bool needsInput_ = true;
  bool isFinished_ = false;
};

} // namespace

bool isSameEncoding(std::string_view first, std::string_view second) {
  return simplify(first) == simplify(second);
}

bool isUtf8(std::string_view encoding) { return simplify(encoding) == "utf8"; }

bool isLatin1(std::string_view encoding) { return isOneOf(latin1Names, encoding); }

size_t codeUnitSize(std::string_view encoding) {
  if (isOneOf(fourByteNames, encoding))
    return 4;
  return isOneOf(twoByteNames, encoding) ? 2 : 1;
}

std::unique_ptr<ByteSource> transcodeToUtf8(std::unique_ptr<ByteSource> source,
                                            std::string_view encoding) {
  if (isUtf8(encoding))
    return source;
  if (isOneOf(asciiNames, encoding))
    return std::make_unique<AsciiSource>(std::move(source));
  if (isLatin1(encoding))
    return std::make_unique<Latin1Source>(std::move(source));
  // To iconv, an empty name is the locale's encoding, and a suffix such as //IGNORE hides errors.
  if (simplify(encoding).empty() || encoding.find('/') != encoding.npos)
    return nullptr;
  iconv_t converter = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1)
    return nullptr;
  return std::make_unique<IconvSource>(std::move(source), converter, codeUnitSize(encoding));
}

} // namespace xpathc
