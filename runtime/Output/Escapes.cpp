// Finds the few bytes that may need an escape, a vector at a time, and copies the rest in runs.
#include "runtime/Output/Escapes.h"

#include "runtime/Support/Utf8.h"

#include <array>
#include <bit>

namespace xpathc {
namespace {

using Bytes = unsigned char __attribute__((vector_size(16)));

constexpr std::string_view replacementCharacter = "\xEF\xBF\xBD";
constexpr unsigned char deleteByte = 0x7F;
constexpr unsigned char leadOfC1 = 0xC2;
constexpr unsigned char leadOfSeparators = 0xE2;
constexpr char32_t lineSeparator = 0x2028;
constexpr char32_t paragraphSeparator = 0x2029;

// A test of `auto` takes one byte or a vector of them, and so uses `|` and `&`.

template <unsigned char... Members> constexpr auto isOneOf(auto byte) {
  return ((byte == Members) | ...);
}

constexpr auto isC0ButNotLayout(auto byte) {
  return (byte < ' ') & (byte != '\t') & (byte != '\n');
}

bool isControl(char32_t character) {
  return character < ' ' || (character >= deleteByte && character <= 0x9F);
}

void writeHex(Writer &out, std::string_view before, char32_t character, std::string_view after) {
  out.put(before);
  for (int shift = 12; shift >= 0; shift -= 4)
    out.put("0123456789ABCDEF"[character >> shift & 0xF]);
  out.put(after);
}

bool writeFound(Writer &out, std::string_view escape) {
  out.put(escape);
  return !escape.empty();
}

std::string_view xmlReferenceFor(char32_t character) {
  switch (character) {
  case '&':
    return "&amp;";
  case '<':
    return "&lt;";
  case '>':
    return "&gt;";
  case '"':
    return "&quot;";
  case '\t':
    return "&#9;";
  case '\n':
    return "&#10;";
  case '\r':
    return "&#13;";
  default:
    // XML 1.0 has no way to write the other C0 controls, which only a damaged document holds.
    return character < ' ' ? replacementCharacter : "";
  }
}

std::string_view backslashEscapeFor(char32_t character) {
  switch (character) {
  case '"':
    return "\\\"";
  case '\\':
    return "\\\\";
  case '\t':
    return "\\t";
  case '\n':
    return "\\n";
  case '\r':
    return "\\r";
  default:
    return "";
  }
}

// Each set of rules has `isSuspect`, which tells the bytes that may begin a character to escape,
// and `escape`, which writes that character's escape or returns false.

struct XmlText {
  static constexpr auto isSuspect(auto byte) {
    return isOneOf<'&', '<', '>'>(byte) | isC0ButNotLayout(byte);
  }
  static bool escape(Writer &out, char32_t character) {
    return writeFound(out, xmlReferenceFor(character));
  }
};

struct XmlAttribute : XmlText {
  static constexpr auto isSuspect(auto byte) {
    return isOneOf<'&', '<', '>', '"'>(byte) | (byte < ' ');
  }
};

template <class Xml> struct OnTerminal {
  static constexpr auto isSuspect(auto byte) {
    return Xml::isSuspect(byte) | isOneOf<deleteByte, leadOfC1>(byte);
  }
  static bool escape(Writer &out, char32_t character) {
    if (character < deleteByte || !isControl(character))
      return Xml::escape(out, character);
    writeHex(out, "&#x", character, ";");
    return true;
  }
};

struct Json {
  static constexpr auto isSuspect(auto byte) {
    return isOneOf<'"', '\\', deleteByte, leadOfC1, leadOfSeparators>(byte) | (byte < ' ');
  }
  static bool escape(Writer &out, char32_t character) {
    if (writeFound(out, backslashEscapeFor(character)))
      return true;
    if (!isControl(character) && character != lineSeparator && character != paragraphSeparator)
      return false;
    writeHex(out, "\\u", character, "");
    return true;
  }
};

struct UnquotedCsv {
  static constexpr auto isSuspect(auto byte) { return isOneOf<'"', ',', '\n', '\r'>(byte); }
};

struct QuotedCsv {
  static constexpr auto isSuspect(auto byte) { return byte == '"'; }
  static bool escape(Writer &out, char32_t) { return writeFound(out, "\"\""); }
};

struct Tsv {
  static constexpr auto isSuspect(auto byte) { return isOneOf<'\\', '\t', '\n', '\r'>(byte); }
  static bool escape(Writer &out, char32_t character) {
    return writeFound(out, backslashEscapeFor(character));
  }
};

struct Visible {
  static constexpr auto isSuspect(auto byte) {
    return isOneOf<deleteByte, leadOfC1>(byte) | isC0ButNotLayout(byte);
  }
  static bool escape(Writer &out, char32_t character) {
    if (isControl(character))
      writeHex(out, "<U+", character, ">");
    return isControl(character);
  }
};

template <class Rules>
constexpr std::array<bool, 256> suspects = [] {
  std::array<bool, 256> table{};
  for (unsigned byte = 0; byte < table.size(); ++byte)
    table[byte] = Rules::isSuspect(byte);
  return table;
}();

/// The offset of the first suspect byte, or the text's size.
template <class Rules> size_t findSuspect(std::string_view text) {
  static_assert(std::endian::native == std::endian::little);
  size_t offset = 0;
  for (; offset + sizeof(Bytes) <= text.size(); offset += sizeof(Bytes)) {
    Bytes bytes;
    std::memcpy(&bytes, text.data() + offset, sizeof bytes);
    auto [low, high] = std::bit_cast<std::array<uint64_t, 2>>(Rules::isSuspect(bytes));
    if (low | high)
      return offset + (low ? std::countr_zero(low) : 64 + std::countr_zero(high)) / 8;
  }
  while (offset < text.size() && !suspects<Rules>[static_cast<unsigned char>(text[offset])])
    ++offset;
  return offset;
}

template <class Rules> void writeEscaped(Writer &out, std::string_view text) {
  while (true) {
    size_t start = findSuspect<Rules>(text);
    out.put(text.substr(0, start));
    if (start == text.size())
      return;
    size_t end = start;
    if (!Rules::escape(out, decodeCharacter(text, end)))
      out.put(text.substr(start, end - start));
    text.remove_prefix(end);
  }
}

} // namespace

void writeXmlText(Writer &out, std::string_view text, bool forTerminal) {
  if (forTerminal)
    writeEscaped<OnTerminal<XmlText>>(out, text);
  else
    writeEscaped<XmlText>(out, text);
}

void writeXmlAttribute(Writer &out, std::string_view text, bool forTerminal) {
  if (forTerminal)
    writeEscaped<OnTerminal<XmlAttribute>>(out, text);
  else
    writeEscaped<XmlAttribute>(out, text);
}

void writeJsonString(Writer &out, std::string_view text) {
  out.put('"');
  writeEscaped<Json>(out, text);
  out.put('"');
}

void writeCsvCell(Writer &out, std::string_view text) {
  if (findSuspect<UnquotedCsv>(text) == text.size()) {
    out.put(text);
    return;
  }
  out.put('"');
  writeEscaped<QuotedCsv>(out, text);
  out.put('"');
}

void writeTsvCell(Writer &out, std::string_view text) {
  // A spreadsheet would take the quote to open a quoted cell, and would run a formula inside it.
  if (text.starts_with('"'))
    out.put('\\');
  writeEscaped<Tsv>(out, text);
}

void writeVisible(Writer &out, std::string_view text) { writeEscaped<Visible>(out, text); }

std::string toValidUtf8(std::string_view text) {
  std::string valid;
  while (true) {
    size_t invalid = findInvalidUtf8(text);
    valid += text.substr(0, invalid);
    if (invalid == std::string_view::npos)
      return valid;
    valid += replacementCharacter;
    text.remove_prefix(invalid + 1);
  }
}

} // namespace xpathc
