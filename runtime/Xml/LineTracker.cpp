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

} // namespace xpathc
