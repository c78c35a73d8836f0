// Guesses where the pieces of damaged markup end.
#include "runtime/Xml/LenientLexer.h"

#include "runtime/Support/Utf8.h"
#include "runtime/Xml/Rules.h"

namespace xpathc {
namespace {

using Kind = LenientToken::Kind;

constexpr size_t npos = std::string_view::npos;

/// Whether a closing quote may be followed by `text`.
bool mayFollowValue(std::string_view text) {
  return text.empty() || isSpace(text.front()) || text.starts_with('>') || text.starts_with("/>");
}

} // namespace

size_t measureName(std::string_view text) {
  size_t size = 0;
  while (size < text.size()) {
    size_t next = size;
    char32_t character = decodeCharacter(text, next);
    bool fits = size == 0 ? isNameStart(character) : character == ':' || isNameCharacter(character);
    if (!fits)
      break;
    size = next;
  }
  return size;
}

LenientLexer::LenientLexer(std::string_view text) : rest_(text) {
  size_t last = text.rfind("?>");
  lastInstructionEnd_ = text.data() + (last == npos ? 0 : last);
}

LenientToken LenientLexer::next() {
  if (accept("<!--"))
    return {.kind = Kind::Comment, .content = takeUntil("-->")};
  if (accept("<![CDATA["))
    return {.kind = Kind::Cdata, .content = takeUntil("]]>")};
  if (accept("</"))
    return readEndTag();
  if (rest_ == "<")
    return {.content = take(1)};
  if (rest_.starts_with('<') && measureName(rest_.substr(1)))
    return readStartTag();
  if (rest_.starts_with("<?") && measureName(rest_.substr(2)))
    return readInstruction();
  if (rest_.starts_with("<!") && measureName(rest_.substr(2)))
    return readDeclaration();
  return {.kind = Kind::Text, .content = take(rest_.find('<', 1))};
}

LenientToken LenientLexer::readStartTag() {
  std::string_view whole = rest_;
  skip(1);
  LenientToken tag{.kind = Kind::StartTag, .name = take(measureName(rest_))};
  while (!accept(">")) {
    if (rest_.empty())
      return {};
    // As in "if a<b then".
    if (rest_.starts_with('<'))
      return {.kind = Kind::Text, .content = whole.substr(0, whole.size() - rest_.size())};
    if (accept("/>")) {
      tag.kind = Kind::EmptyTag;
      break;
    }
    if (size_t size = measureName(rest_))
      tag.attributes.push_back({take(size), readValue()});
    else
      skip(nextCharacter(rest_, 0));
  }
  return tag;
}

/// As in HTML, a value may be missing or have no quotes.
std::string_view LenientLexer::readValue() {
  skipSpace();
  if (!accept("="))
    return {};
  skipSpace();
  bool isQuoted = rest_.starts_with('"') || rest_.starts_with('\'');
  if (isQuoted) {
    std::string_view delimiter = take(1);
    size_t end = rest_.find(delimiter);
    // Where the closing quote is missing, the next one is likely to open a value in another tag.
    if (end != npos &&
        (rest_.substr(0, end).find('<') == npos || mayFollowValue(rest_.substr(end + 1))))
      return takeUntil(delimiter);
  }
  size_t end = rest_.find_first_of(isQuoted ? "<>" : "<> \t\n");
  bool endsEmptyTag = end != npos && end > 0 && rest_.substr(end - 1).starts_with("/>");
  return take(end - endsEmptyTag);
}

LenientToken LenientLexer::readEndTag() {
  skipSpace();
  LenientToken tag{.kind = Kind::EndTag, .name = take(measureName(rest_))};
  size_t end = rest_.find_first_of("<>");
  if (end != npos && rest_[end] == '>')
    skip(end + 1);
  return tag;
}

LenientToken LenientLexer::readInstruction() {
  skip(2);
  std::string_view target = take(measureName(rest_));
  if (isReservedTarget(target) || rest_.data() > lastInstructionEnd_)
    return {.content = takeUntil(">")};
  skipSpace();
  std::string_view content = takeUntil("?>");
  return {
      .kind = isName(target) ? Kind::Instruction : Kind::Junk, .name = target, .content = content};
}

/// Stops at an internal subset, whose declarations are then dropped one by one.
LenientToken LenientLexer::readDeclaration() {
  std::string_view stops = rest_.starts_with("<!ENTITY") ? "<>'\"" : "<>";
  skip(2);
  while (true) {
    take(rest_.find_first_of(stops));
    if (rest_.empty() || rest_.starts_with('<') || accept(">"))
      return {};
    std::string_view delimiter = take(1);
    if (rest_.find(delimiter) != npos)
      takeUntil(delimiter);
  }
}

bool LenientLexer::accept(std::string_view word) {
  bool found = rest_.starts_with(word);
  skip(found ? word.size() : 0);
  return found;
}

void LenientLexer::skipSpace() { take(rest_.find_first_not_of(" \t\r\n")); }

std::string_view LenientLexer::take(size_t size) {
  std::string_view taken = rest_.substr(0, size);
  skip(taken.size());
  return taken;
}

/// Takes all that is left if there is no `terminator`, which is skipped and not returned.
std::string_view LenientLexer::takeUntil(std::string_view terminator) {
  std::string_view taken = take(rest_.find(terminator));
  accept(terminator);
  return taken;
}

} // namespace xpathc
