// Builds a TextIndex, with a portable kernel where there is no SIMD one.
#include "runtime/Xml/TextIndex.h"

#include "runtime/Support/Utf8.h"
#include "runtime/Xml/TextIndexKernels.h"

#include <array>

namespace xpathc {
namespace {

enum ByteClass { Mark, NameEnd, TagStop, NeedsCheck };

constexpr std::array<uint8_t, 256> byteClasses = [] {
  std::array<uint8_t, 256> classes{};
  for (int byte = 0; byte < 256; ++byte) {
    bool isMarkup = byte == '<' || byte == '&';
    bool isControl = byte < ' ';
    bool isWhite = byte == '\t' || byte == '\n' || byte == '\r';
    classes[byte] |= (isMarkup || byte == ']' || byte == '\r') << Mark;
    classes[byte] |= (byte <= ',' || byte == '/' || (byte >= ';' && byte <= '?')) << NameEnd;
    classes[byte] |= (isMarkup || isControl || byte == '>' || byte == '"' || byte == '\'')
                     << TagStop;
    classes[byte] |= ((isControl && !isWhite) || byte >= 0x80) << NeedsCheck;
  }
  return classes;
}();

/// Collects one class's bit from each of eight bytes. The product lines them up in its top byte.
uint8_t gatherBits(uint64_t classes, ByteClass which) {
  return (classes >> which & 0x0101010101010101) * 0x0102040810204080 >> 56;
}

void classifyPortably(std::string_view text, TextIndex &index) {
  bool needsCheck = false;
  for (size_t group = 0; group < text.size() / 8; ++group) {
    uint64_t classes = 0;
    for (size_t lane = 0; lane < 8; ++lane)
      classes |= uint64_t{byteClasses[static_cast<uint8_t>(text[8 * group + lane])]} << 8 * lane;
    index.marks.bytes()[group] = gatherBits(classes, Mark);
    index.nameEnds.bytes()[group] = gatherBits(classes, NameEnd);
    index.tagStops.bytes()[group] = gatherBits(classes, TagStop);
    needsCheck |= gatherBits(classes, NeedsCheck) != 0;
  }
  index.extent = Extent::of(text);
  index.suspect = needsCheck;
}

size_t listBitsPortably(const Bitmap &bitmap, size_t &block, std::span<uint32_t> positions) {
  return listSetBits(bitmap, block, positions);
}

/// Counts a CR LF at its LF, so that both of its bytes are on the line that it ends.
uint32_t countLineEnds(std::string_view text, size_t from, size_t to) {
  uint32_t count = 0;
  for (size_t index = from; index < to; ++index)
    count += text[index] == '\n' || (text[index] == '\r' && text[index + 1] != '\n');
  return count;
}

void countLinesPortably(std::string_view text, std::span<uint32_t> positions) {
  uint32_t cursor = 0;
  uint32_t lineEnds = 0;
  for (uint32_t &position : positions) {
    // A default attribute is placed at its tag, before the attributes that are written.
    if (position < cursor)
      lineEnds -= countLineEnds(text, position, cursor);
    else
      lineEnds += countLineEnds(text, cursor, position);
    cursor = std::exchange(position, lineEnds);
  }
}

const TextIndexKernels &kernelsFor(SimdTarget target) {
  static constexpr TextIndexKernels portable{classifyPortably, listBitsPortably,
                                             countLinesPortably};
  const TextIndexKernels *kernels = simdKernels(target);
  return kernels ? *kernels : portable;
}

} // namespace

Extent Extent::of(std::string_view text) {
  if (text.empty())
    return {};
  uint64_t lineEnds = text[0] == '\r' || text[0] == '\n';
  for (size_t index = 1; index < text.size(); ++index)
    lineEnds += text[index] == '\r' || (text[index] == '\n' && text[index - 1] != '\r');
  return {lineEnds, countCharacters(text)};
}

void TextIndex::build(const Chunk &chunk, SimdTarget simdTarget) {
  target = simdTarget;
  for (Bitmap *bitmap : {&marks, &nameEnds, &tagStops})
    bitmap->words.resize(chunk.size() / 64 + 1);
  kernelsFor(target).classify(chunk.paddedText().substr(0, coveredSize()), *this);
  marks.words.back() &= (uint64_t{1} << chunk.size() % 64) - 1;
}

size_t TextIndex::listMarks(size_t &block, std::span<uint32_t> positions) const {
  return kernelsFor(target).listBits(marks, block, positions);
}

void convertPositionsToLines(const Chunk &chunk, SimdTarget target, std::span<uint32_t> positions) {
  if (!positions.empty())
    kernelsFor(target).countLines(chunk.paddedText().substr(0, (chunk.size() / 64 + 1) * 64),
                                  positions);
}

size_t findBadCharacter(std::string_view text) {
  auto needsCheck = [&](size_t at) { return byteClasses[uint8_t(text[at])] >> NeedsCheck; };
  for (size_t offset = 0; offset < text.size();) {
    if (!needsCheck(offset)) {
      ++offset;
      continue;
    }
    size_t start = offset;
    char32_t character = decodeCharacter(text, offset);
    if (!isXmlCharacter(character) || findInvalidUtf8(text.substr(start, offset - start)) == 0)
      return start;
  }
  return std::string_view::npos;
}

} // namespace xpathc
