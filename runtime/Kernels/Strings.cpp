// XPath's string functions. They count characters, not bytes.
#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/Numbers.h"
#include "runtime/Kernels/Runner.h"
#include "runtime/Support/Utf8.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include <strings.h>

namespace xpathc {
namespace {

bool isAscii(std::string_view text) {
  unsigned char bits = 0;
  for (char byte : text)
    bits |= byte;
  return bits < 0x80;
}

/// Writes into the arena, and gives back the room that it does not use.
class Writer {
public:
  Writer(Frame *frame, size_t room)
      : frame_(*frame), start_(Runner::of(frame).allocate(room)), next_(start_), room_(room) {}

  void put(char byte) { *next_++ = byte; }
  void put(std::string_view text) { next_ = std::ranges::copy(text, next_).out; }
  /// Without a branch. There must be room for the byte either way.
  void putIf(bool isWanted, char byte) {
    *next_ = byte;
    next_ += isWanted;
  }
  void putCharacter(char32_t character) { next_ += encodeCharacter(character, next_); }
  size_t size() const { return next_ - start_; }

  Text finish() {
    frame_.arenaUsed -= room_ - size();
    return {start_, size()};
  }

private:
  Frame &frame_;
  char *start_;
  char *next_;
  size_t room_;
};

/// The offset after `count` more characters, or the end.
size_t skipCharacters(std::string_view text, size_t offset, double count) {
  if (count >= static_cast<double>(text.size() - offset))
    return text.size();
  for (auto left = static_cast<size_t>(count); left > 0 && offset < text.size(); --left)
    offset = nextCharacter(text, offset);
  return offset;
}

/// The characters whose positions are `first` or more, and less than `limit`.
Text charactersBetween(std::string_view text, double first, double limit) {
  if (std::isnan(first) || !(limit > std::max(first, 1.0)))
    return {"", 0};
  first = std::max(first, 1.0);
  size_t from = skipCharacters(text, 0, first - 1);
  return Text::of(text.substr(from, skipCharacters(text, from, limit - first) - from));
}

Text translateAscii(Frame *frame, std::string_view text, std::string_view from,
                    std::string_view to) {
  constexpr int16_t kept = 0;
  constexpr int16_t dropped = -1;
  std::array<int16_t, 256> changes{};
  for (size_t index = from.size(); index-- > 0;)
    changes[static_cast<unsigned char>(from[index])] = index < to.size() ? to[index] : dropped;
  Writer out(frame, text.size());
  for (char byte : text)
    if (int16_t change = changes[static_cast<unsigned char>(byte)]; change != dropped)
      out.put(change == kept ? byte : static_cast<char>(change));
  return out.finish();
}

/// Whether it has no white space but single spaces. It may say no all the same, for a short text
/// or for another control character.
/// Eight bytes are tested at a time: taking n from each byte borrows if one is less than n.
bool hasOnlySingleSpaces(std::string_view text) {
  constexpr uint64_t ones = 0x0101010101010101;
  auto hasByteBelow = [](uint64_t word, uint8_t limit) {
    return (word - ones * limit) & ~word & ones << 7;
  };
  auto wordAt = [&](size_t offset) {
    uint64_t word = 0;
    std::memcpy(&word, text.data() + offset, sizeof word);
    return word;
  };
  if (text.size() < sizeof ones)
    return std::ranges::none_of(text, isSpace);
  // Words overlap, so that each pair of bytes is within one.
  for (size_t offset = 0;; offset += sizeof ones - 1) {
    size_t last = text.size() - sizeof ones;
    uint64_t word = wordAt(std::min(offset, last));
    uint64_t others = word ^ ones * ' ';
    // A byte is 0 where it and the next are both spaces. The last one has no next.
    uint64_t pairs = others | others >> 8 | 1ULL << 56;
    if (hasByteBelow(word, ' ') | hasByteBelow(pairs, 1))
      return false;
    if (offset >= last)
      return true;
  }
}

/// No case mapping more than triples the size of a character in UTF-8.
constexpr size_t caseGrowth = 3;

bool isCased(char32_t character) {
  auto code = static_cast<int32_t>(character);
  return utf8proc_islower(code) || utf8proc_isupper(code);
}

} // namespace

uint32_t xpathc_same_bytes(const char *left, const char *right, size_t size) {
  return std::string_view(left, size) == std::string_view(right, size);
}

size_t xpathc_count_characters(Text text) { return countCharacters(text); }

Text xpathc_substring(Text text, double start, double length) {
  return charactersBetween(text, xpathc_round(start), xpathc_round(start) + xpathc_round(length));
}

Text xpathc_substring_from(Text text, double start) {
  return charactersBetween(text, xpathc_round(start), INFINITY);
}

Text xpathc_concat(Frame *frame, const Text *parts, uint32_t count) {
  size_t size = 0;
  for (Text part : std::span(parts, count))
    size += part.size;
  Writer out(frame, size);
  for (Text part : std::span(parts, count))
    out.put(part);
  return out.finish();
}

Text xpathc_string_join(Frame *frame, const NodeId *nodes, uint32_t count, Text separator) {
  const NodeTable &table = Runner::of(frame).store().nodes();
  size_t size = 0;
  for (NodeId node : std::span(nodes, count))
    size += table.stringValue(node).size() + separator.size;
  Writer out(frame, size);
  for (uint32_t index = 0; index < count; ++index) {
    if (index > 0)
      out.put(separator);
    out.put(table.stringValue(nodes[index]));
  }
  return out.finish();
}

Text xpathc_format_number(Frame *frame, double number) {
  return Runner::of(frame).keep(formatNumber(number));
}

Text xpathc_normalize_space(Frame *frame, Text input) {
  std::string_view text = trimSpace(input);
  if (hasOnlySingleSpaces(text))
    return Text::of(text);
  Writer out(frame, text.size());
  // Word lengths are too irregular to branch on.
  bool followsSpace = false;
  for (char byte : text) {
    bool isBlank = isSpace(byte);
    out.putIf(!(isBlank && followsSpace), isBlank ? ' ' : byte);
    followsSpace = isBlank;
  }
  return out.finish();
}

Text xpathc_translate(Frame *frame, const Text *arguments) {
  std::string_view text = arguments[0];
  std::string_view from = arguments[1];
  std::string_view to = arguments[2];
  if (isAscii(from) && isAscii(to))
    return translateAscii(frame, text, from, to);

  Writer out(frame, text.size() * 4);
  for (size_t offset = 0; offset < text.size(); offset = nextCharacter(text, offset)) {
    std::string_view character = text.substr(offset, nextCharacter(text, offset) - offset);
    if (size_t found = from.find(character); found != std::string_view::npos) {
      auto position = static_cast<double>(countCharacters(from.substr(0, found)) + 1);
      character = charactersBetween(to, position, position + 1);
    }
    out.put(character);
  }
  return out.finish();
}

// utf8proc maps one character to one. The exceptions here are those of Unicode's SpecialCasing that
// hold in every language.
Text xpathc_lower_case(Frame *frame, Text input) {
  std::string_view text = input;
  Writer out(frame, text.size() * caseGrowth);
  char32_t character = 0;
  for (size_t offset = 0; offset < text.size();) {
    if (char byte = text[offset]; byte > 0) {
      out.put(byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte);
      character = text[offset++];
      continue;
    }
    char32_t previous = std::exchange(character, decodeCharacter(text, offset));
    size_t next = offset;
    if (character == U'İ')
      out.put("i\u0307");
    else if (character == U'Σ' && isCased(previous) &&
             (next == text.size() || !isCased(decodeCharacter(text, next))))
      out.putCharacter(U'ς');
    else
      out.putCharacter(utf8proc_tolower(static_cast<int32_t>(character)));
  }
  return out.finish();
}

// A letter whose capital is several letters, such as ß, also folds to several.
Text xpathc_upper_case(Frame *frame, Text input) {
  std::string_view text = input;
  Writer out(frame, text.size() * caseGrowth);
  for (size_t offset = 0; offset < text.size();) {
    if (char byte = text[offset]; byte > 0) {
      out.put(byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte);
      ++offset;
      continue;
    }
    auto character = static_cast<int32_t>(decodeCharacter(text, offset));
    std::array<int32_t, 3> folded{};
    ssize_t count = utf8proc_decompose_char(character, folded.data(), folded.size(),
                                            UTF8PROC_CASEFOLD, nullptr);
    if (count <= 1 || utf8proc_category(character) == UTF8PROC_CATEGORY_LU) {
      count = 1;
      folded[0] = character;
    }
    for (int32_t part : std::span(folded).first(count))
      out.putCharacter(utf8proc_toupper(part));
  }
  return out.finish();
}

uint32_t xpathc_is_language(Text declared, Text wanted) {
  bool endsThere = declared.size == wanted.size ||
                   (declared.size > wanted.size && declared.data[wanted.size] == '-');
  return endsThere && strncasecmp(declared.data, wanted.data, wanted.size) == 0;
}

} // namespace xpathc
