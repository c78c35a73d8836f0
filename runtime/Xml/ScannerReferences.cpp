// Expands character and entity references, and normalizes attribute values.
#include "runtime/Xml/Scanner.h"

#include <algorithm>

namespace xpathc {
namespace {

const Entity &findEntity(const Dtd *dtd, std::string_view name, size_t position) {
  const Entity *entity = dtd ? dtd->findEntity(name) : nullptr;
  if (!entity) {
    bool mayBeElsewhere = dtd && dtd->hasUnreadParts;
    throw Fault{position, "the entity " + quote(name) + " is not declared",
                mayBeElsewhere ? "the external DTD was not read: name a copy of it with --dtd FILE"
                               : ""};
  }
  if (entity->kind == Entity::Kind::External)
    throw externalEntityFault(name, position);
  return *entity;
}

} // namespace

// Reference ::= '&' Name ';' | CharRef
Scanner::Reference Scanner::parseReference(size_t start) const {
  if (text_[start + 1] == '#')
    return parseCharacterReference(start);
  size_t end = index_.nameEnds.next(start + 1);
  std::string_view name = slice(start + 1, end);
  if (text_[end] != ';' || name.empty())
    fail(start, "this '&' does not start a reference", "write it as '&amp;'");
  if (char32_t character = predefinedCharacter(name))
    return {end + 1, character, nullptr};
  return {end + 1, 0, &findEntity(state_.prolog.dtd.get(), name, start)};
}

Scanner::Reference Scanner::parseCharacterReference(size_t start) const {
  std::optional<CharacterReference> reference = matchCharacterReference(rest(start));
  if (!reference)
    fail(start, "expected a character reference such as '&#160;' or '&#xA0;'");
  size_t end = start + reference->size;
  if (!isXmlCharacter(reference->character))
    throw Fault{start, quote(slice(start, end)) + " is not a character that XML allows"};
  return {end, reference->character, nullptr};
}

void Scanner::chargeExpansion(size_t size, size_t position) {
  size_t consumed = inEntity_ ? state_.referencePosition : position;
  uint64_t limit = state_.expansionCredit + expansionRatio * consumed;
  state_.expansion += size;
  if (state_.expansion > std::min(limit, maxExpansionOfChunk))
    throw expansionFault(position);
}

/// Calls `scan` with a scanner for the entity's text. A fault in there is moved to the reference.
template <class Scan> void Scanner::expand(const Entity &entity, size_t position, Scan scan) {
  std::vector<const Entity *> &active = state_.activeEntities;
  if (std::ranges::find(active, &entity) != active.end())
    throw Fault{position, "the entity " + quote(entity.name) + " refers to itself"};
  if (active.size() == maxEntityDepth)
    throw entityDepthFault(position);
  if (!inEntity_) {
    state_.referencePosition = position;
    builder_.pinPosition(position);
  }
  active.push_back(&entity);
  try {
    Scanner scanner(state_, entity.replacement, entity.index);
    scan(scanner);
  } catch (Fault &fault) {
    if (!inEntity_) {
      fault.position = position;
      fault.cause += ", in the text of the entity " + quote(active.back()->name);
    }
    throw;
  }
  active.pop_back();
  if (!inEntity_)
    builder_.pinPosition(std::nullopt);
}

size_t Scanner::scanReference(size_t start) {
  auto [end, character, entity] = parseReference(start);
  if (!entity) {
    char bytes[4];
    builder_.addText({bytes, encodeCharacter(character, bytes)}, start);
    return end;
  }
  chargeExpansion(entity->replacement.size(), start);
  if (entity->kind == Entity::Kind::Plain)
    builder_.addText(entity->replacement.text(), start);
  else
    expand(*entity, start, [](Scanner &scanner) { scanner.scanEntityContent(); });
  return end;
}

void Scanner::scanEntityContent() {
  floor_ = builder_.height();
  scanContent(0);
  if (builder_.height() > floor_) {
    std::string_view name = builder_.names().spelling(builder_.openName());
    throw Fault{size_, "the element " + quote(name) + " is never closed"};
  }
}

size_t Scanner::appendReference(size_t start) {
  auto [end, character, entity] = parseReference(start);
  if (!entity) {
    char bytes[4];
    state_.scratch.append(bytes, encodeCharacter(character, bytes));
    return end;
  }
  chargeExpansion(entity->replacement.size(), start);
  if (entity->kind == Entity::Kind::Plain)
    state_.scratch.append(entity->replacement.text());
  else
    expand(*entity, start, [](Scanner &scanner) { scanner.appendValue(0, '\0'); });
  return end;
}

/// Normalizes a value into the scratch string, as in section 3.3.3 of XML 1.0. Returns the position
/// of `delimiter`, or, if that is NUL, goes to the end of the text.
size_t Scanner::appendValue(size_t cursor, char delimiter) {
  std::string &value = state_.scratch;
  while (true) {
    size_t stop = index_.tagStops.next(cursor);
    value.append(slice(cursor, stop));
    char byte = text_[stop];
    if (delimiter ? byte == delimiter : stop == size_)
      return stop;
    if (inEntity_ && stop == size_)
      fail(stop, "an attribute value is never closed");
    if (byte == '<')
      fail(stop, "'<' is not allowed in an attribute value", "write it as '&lt;'");
    if (byte == '&') {
      cursor = appendReference(stop);
      continue;
    }
    bool isPair = byte == '\r' && text_[stop + 1] == '\n' && !inEntity_;
    value += isSpace(byte) ? ' ' : byte;
    cursor = stop + 1 + isPair;
  }
}

} // namespace xpathc
