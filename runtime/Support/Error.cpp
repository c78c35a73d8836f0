// Locates and formats errors.
#include "xpathc/Error.h"

#include "runtime/Support/Utf8.h"

#include <algorithm>

namespace xpathc {
namespace {

/// How many bytes an excerpt shows on each side of the place.
constexpr size_t excerptReach = 60;

/// A copy that is safe to show on a terminal, with one character for each of the original's.
std::string printable(std::string_view text) {
  std::string copy(text);
  for (size_t done = 0;;) {
    size_t invalid = findInvalidUtf8(std::string_view(copy).substr(done));
    if (invalid == std::string_view::npos)
      break;
    done += invalid;
    copy[done] = '?';
  }
  std::ranges::replace_if(copy, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  // U+0080 to U+009F are control characters too.
  for (size_t lead = copy.find('\xC2'); lead != std::string::npos;
       lead = copy.find('\xC2', lead + 1))
    if (static_cast<unsigned char>(copy[lead + 1]) < 0xA0)
      copy.replace(lead, 2, " ");
  return copy;
}

size_t startOfCharacter(std::string_view text, size_t offset, size_t floor) {
  while (offset > floor && offset < text.size() && isContinuationByte(text[offset]))
    --offset;
  return offset;
}

uint64_t countLineEnds(std::string_view text) {
  uint64_t count = 0;
  for (size_t index = 0; index < text.size(); ++index) {
    bool followsReturn = index > 0 && text[index - 1] == '\r';
    count += text[index] == '\r' || (text[index] == '\n' && !followsReturn);
  }
  return count;
}

std::string summarize(const Place &place, std::string_view severity, const std::string &cause) {
  std::string summary = place.file.empty() ? "xpathc" : place.file;
  if (place.line)
    summary.append(":").append(std::to_string(place.line));
  if (place.column)
    summary.append(":").append(std::to_string(place.column));
  return summary.append(": ").append(severity).append(": ").append(cause);
}

} // namespace

Place Place::inText(std::string_view file, std::string_view text, size_t offset) {
  offset = std::min(offset, text.size());
  std::string_view before = text.substr(0, offset);
  size_t lineStart = before.find_last_of("\r\n") + 1;
  size_t lineEnd = std::min(text.find_first_of("\r\n", offset), text.size());
  size_t from = offset - std::min(offset - lineStart, excerptReach);
  from = startOfCharacter(text, from, lineStart);
  size_t to = startOfCharacter(text, std::min(lineEnd, offset + excerptReach), offset);

  Place place;
  place.file = file;
  place.line = 1 + countLineEnds(before);
  place.column = 1 + countCharacters(before.substr(lineStart));
  place.excerpt = printable(before.substr(from));
  place.excerptColumn = countCharacters(place.excerpt);
  place.excerpt += printable(text.substr(offset, to - offset));
  return place;
}

Error::Error(std::string cause, std::string advice)
    : Error(Place{}, std::move(cause), std::move(advice)) {}

Error::Error(Place place, std::string cause, std::string advice)
    : place_(std::move(place)), cause_(std::move(cause)), advice_(std::move(advice)),
      summary_(summarize(place_, "error", cause_)) {}

std::string Error::report(std::string_view severity) const {
  std::string text = summarize(place_, severity, cause_) + "\n";
  if (!place_.excerpt.empty())
    text += "  " + place_.excerpt + "\n  " + std::string(place_.excerptColumn, ' ') + "^\n";
  if (!advice_.empty())
    text += "note: " + advice_ + "\n";
  return text;
}

} // namespace xpathc
