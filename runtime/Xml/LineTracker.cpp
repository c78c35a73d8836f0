// Turns positions in chunks into places in the document.
#include "runtime/Xml/LineTracker.h"

#include "runtime/Support/Utf8.h"

namespace xpathc {
namespace {

/// What an excerpt may show of the text before a place.
std::string_view lastBytes(std::string_view text) {
  return text.substr(text.size() - std::min(text.size(), Chunk::padding));
}

std::string_view lastLine(std::string_view text) {
  if (text.empty())
    return text;
  for (char lineEnd : {'\n', '\r'})
    if (const void *found = memrchr(text.data(), lineEnd, text.size()))
      text.remove_prefix(static_cast<const char *>(found) + 1 - text.data());
  return text;
}

/// Counts a CR LF at its LF, so that both of its bytes are on the line that it ends.
uint32_t countLineEnds(const char *text, size_t from, size_t to) {
  uint32_t count = 0;
  for (size_t index = from; index < to; ++index)
    count += text[index] == '\n' || (text[index] == '\r' && text[index + 1] != '\n');
  return count;
}

} // namespace

LineTracker::LineTracker(std::string file, std::string_view skipped)
    : file_(std::move(file)), linesBefore_(Extent::of(skipped).lineEnds),
      columnsBefore_(countCharacters(lastLine(skipped))), recent_(lastBytes(skipped)) {}

void LineTracker::advance(const Chunk &chunk, const TextIndex &index, size_t size) {
  std::string_view passed = chunk.text().substr(0, size);
  Extent surplus = Extent::of(chunk.paddedText().substr(size, index.coveredSize() - size));
  if (uint64_t lineEnds = index.extent.lineEnds - surplus.lineEnds) {
    linesBefore_ += lineEnds;
    columnsBefore_ = countCharacters(lastLine(passed));
  } else {
    columnsBefore_ += index.extent.characters - surplus.characters;
  }
  recent_ = std::string(lastBytes(recent_)).append(lastBytes(passed));
}

Place LineTracker::locate(std::string_view text, size_t position) const {
  std::string_view before = text.substr(0, position);
  std::string around = recent_ + std::string(lastBytes(before));
  size_t offset = around.size();
  around += text.substr(before.size(), Chunk::padding);

  Place place = Place::inText(file_, around, offset);
  uint64_t lineEnds = Extent::of(before).lineEnds;
  place.line = 1 + linesBefore_ + lineEnds;
  place.column = 1 + (lineEnds ? 0 : columnsBefore_) + countCharacters(lastLine(before));
  return place;
}

void convertPositionsToLines(const Chunk &chunk, std::span<uint32_t> positions) {
  const char *text = chunk.paddedText().data();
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

} // namespace xpathc
