// Small helpers for text that is known to be UTF-8.
#pragma once

#include <cstddef>
#include <string_view>

namespace xpathc {

inline bool isContinuationByte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// White space as XML and XPath define it.
inline bool isSpace(char byte) {
  return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

inline std::string_view trimSpace(std::string_view text) {
  while (!text.empty() && isSpace(text.front()))
    text.remove_prefix(1);
  while (!text.empty() && isSpace(text.back()))
    text.remove_suffix(1);
  return text;
}

inline size_t countCharacters(std::string_view text) {
  size_t count = 0;
  for (char byte : text)
    count += !isContinuationByte(byte);
  return count;
}

/// The offset of the character after the one at `offset`.
inline size_t nextCharacter(std::string_view text, size_t offset) {
  do
    ++offset;
  while (offset < text.size() && isContinuationByte(text[offset]));
  return offset;
}

/// Decodes the character at `offset` and moves past it.
char32_t decodeCharacter(std::string_view text, size_t &offset);

/// Writes one to four bytes and returns how many.
size_t encodeCharacter(char32_t character, char *out);

/// The offset of the first byte that breaks the rules of UTF-8, or `npos`.
size_t findInvalidUtf8(std::string_view text);

/// The Char production of XML 1.0.
bool isXmlCharacter(char32_t character);

/// The NameStartChar and NameChar productions of XML 1.0, fifth edition, without the colon.
bool isNameStart(char32_t character);
bool isNameCharacter(char32_t character);

/// The size of the longest name without a colon with which the text starts.
size_t measureLocalName(std::string_view text);

/// Whether the text is a name without a colon.
bool isName(std::string_view text);

} // namespace xpathc
