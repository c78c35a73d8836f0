// UTF-8 coding, and the character classes of XML names.
#include "runtime/Support/Utf8.h"

#include <algorithm>
#include <bit>
#include <span>

namespace xpathc {
namespace {

struct Interval {
  char32_t first;
  char32_t last;
};

constexpr Interval nameStarts[] = {
    {'A', 'Z'},       {'_', '_'},       {'a', 'z'},       {0xC0, 0xD6},     {0xD8, 0xF6},
    {0xF8, 0x2FF},    {0x370, 0x37D},   {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F},
    {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};

constexpr Interval nameContinuations[] = {
    {'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}};

bool isIn(std::span<const Interval> intervals, char32_t character) {
  return std::ranges::any_of(intervals, [&](Interval interval) {
    return interval.first <= character && character <= interval.last;
  });
}

size_t encodedSize(char32_t character) {
  return 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
}

bool isAsciiNameStart(char byte) {
  return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte == '_';
}

} // namespace

char32_t decodeCharacter(std::string_view text, size_t &offset) {
  auto lead = static_cast<unsigned char>(text[offset++]);
  int size = std::countl_one(lead);
  char32_t character = lead & (0x7F >> size);
  for (; size > 1 && offset < text.size() && isContinuationByte(text[offset]); --size)
    character = character << 6 | (text[offset++] & 0x3F);
  return character;
}

size_t encodeCharacter(char32_t character, char *out) {
  constexpr unsigned char leadMarks[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
  size_t size = encodedSize(character);
  for (size_t index = size - 1; index > 0; --index) {
    out[index] = static_cast<char>(0x80 | (character & 0x3F));
    character >>= 6;
  }
  out[0] = static_cast<char>(leadMarks[size] | character);
  return size;
}

size_t findInvalidUtf8(std::string_view text) {
  for (size_t offset = 0; offset < text.size();) {
    size_t start = offset;
    size_t declaredSize = std::countl_one(static_cast<unsigned char>(text[start]));
    char32_t character = decodeCharacter(text, offset);
    if (declaredSize == 0)
      continue;
    bool isWhole = declaredSize > 1 && offset - start == declaredSize;
    bool isScalar = character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF);
    if (!isWhole || !isScalar || encodedSize(character) != declaredSize)
      return start;
  }
  return std::string_view::npos;
}

bool isXmlCharacter(char32_t character) {
  if (character < ' ')
    return isSpace(static_cast<char>(character));
  return character < 0xD800 || (character >= 0xE000 && character <= 0xFFFD) ||
         (character >= 0x10000 && character <= 0x10FFFF);
}

bool isNameStart(char32_t character) { return isIn(nameStarts, character); }

bool isNameCharacter(char32_t character) {
  return isNameStart(character) || isIn(nameContinuations, character);
}

size_t measureLocalName(std::string_view text) {
  size_t size = 0;
  while (size < text.size()) {
    size_t next = size + 1;
    if (!isAsciiNameStart(text[size])) {
      next = size;
      char32_t character = decodeCharacter(text, next);
      if (!(size == 0 ? isNameStart(character) : isNameCharacter(character)))
        break;
    }
    size = next;
  }
  return size;
}

bool isName(std::string_view text) {
  return !text.empty() && measureLocalName(text) == text.size();
}

} // namespace xpathc
