// Scans content, tags and attributes: the loop in which loading spends its time.
#include "runtime/Xml/Scanner.h"

namespace xpathc {

namespace {

/// What follows the opening quote in a tag with one attribute.
struct TagRest {
  std::string_view value;
  bool isEmpty;
  size_t end;
};

/// Nothing unless the value is short and is as it is written, and the tag ends right after it and
/// before the next mark.
[[gnu::always_inline]] inline std::optional<TagRest>
restOfTag(const char *text, const uint64_t *stops, size_t start, size_t nextMark) {
  constexpr uint64_t lastStop = uint64_t{1} << (Bitmap::windowBits - 1);
  size_t quote = start + std::countr_zero(Bitmap::window(stops, start) | lastStop);
  if (quote + 1 >= nextMark || text[quote] != text[start - 1])
    return std::nullopt;
  bool isEmpty = text[quote + 1] == '/';
  size_t end = quote + 2 + isEmpty;
  if (text[end - 1] != '>')
    return std::nullopt;
  return TagRest{{text + start, text + quote}, isEmpty, end};
}

} // namespace

ScanOutcome scanChunk(const Chunk &chunk, const TextIndex &index, const ScanStart &start,
                      Prolog &prolog, const Projection &projection, Fragment &fragment) {
  ScanState state{.builder = {fragment, projection, start.depth, start.inText},
                  .tagCache = TagCache(chunk.size()),
                  .prolog = prolog,
                  .expansionCredit = start.expansionCredit};
  state.isInHead = start.outerText == OuterText::Head;
  if (start.outerText == OuterText::None)
    state.builder.stopKeepingOuterText();
  try {
    size_t consumed = Scanner(state, chunk, index).scanDocumentPart(start.isFirst);
    state.builder.finish();
    return {.consumed = consumed,
            .inText = state.builder.inText(),
            .depth = static_cast<uint32_t>(state.builder.depth()),
            .expansion = state.expansion,
            .headEnd = state.headEnd};
  } catch (Fault &fault) {
    if (chunk.isLast() && fault.position >= chunk.size())
      fault = {chunk.size(), "the document ends in the middle of markup"};
    return {.fault = std::move(fault)};
  }
}

Scanner::Scanner(ScanState &state, const Chunk &chunk, const TextIndex &index)
    : state_(state), builder_(state.builder), chunk_(chunk), index_(index),
      text_(chunk.text().data()), size_(chunk.size()), inEntity_(!state.activeEntities.empty()) {}

void Scanner::fail(size_t position, const char *cause, const char *advice) {
  throw Fault{position, cause, advice};
}

[[gnu::always_inline]] inline NameRef Scanner::internName(NodeKind kind, size_t start, size_t end) {
  NameRef name = builder_.names().findShort(kind, slice(start, end));
  if (name == NameTable::absent) [[unlikely]]
    return internUnusualName(kind, start, end);
  return name;
}

NameRef Scanner::internUnusualName(NodeKind kind, size_t start, size_t end) {
  NameTable &names = builder_.names();
  size_t known = names.size();
  NameRef name = names.intern(kind, slice(start, end), start);
  if (name == known && kind == NodeKind::Element && state_.prolog.dtd)
    names[name].declaredAttributes = state_.prolog.dtd->findAttributes(slice(start, end));
  return name;
}

/// Takes the tags from `mark` on, each with the text after it, for as long as the cache knows them.
/// Returns the first mark that it has not taken. That is `last` at the latest, since where the text
/// after that one ends is not known.
template <bool keepsTextNodes, bool keepsText, bool keepsLines>
const uint32_t *Scanner::scanKnownTags(const uint32_t *mark, const uint32_t *last) {
  // A tag that has no stop by this bit is cut short there, and then matches nothing.
  constexpr uint64_t lastStop = uint64_t{1} << (TagCache::longestTag - 2);
  const char *text = text_;
  const uint64_t *stops = index_.tagStops.words.data();
  TagCache::Finder cache(state_.tagCache);
  Burst burst(builder_, floor_);
  auto tagAt = [&](size_t start) {
    size_t size = 2 + std::countr_zero(Bitmap::window(stops, start + 1) | lastStop);
    return std::string_view(text + start, size);
  };
  // Each tag is measured one round early, which shortens the chain of loads that a round waits for.
  for (std::string_view next = tagAt(*mark); mark < last; ++mark) {
    std::string_view tag = std::exchange(next, tagAt(mark[1]));
    if constexpr (keepsLines)
      burst.placeNext(*mark);
    const Burst::Step &step = cache.find(TagCache::keyOf(tag)).step;
    if (tag.back() == '>') [[likely]] {
      if (!burst.tryTag(step)) [[unlikely]]
        break;
    } else {
      std::optional<TagRest> rest = restOfTag(text, stops, *mark + tag.size(), mark[1]);
      if (!rest || !burst.tryTag(rest->isEmpty ? Burst::asEmpty(step) : step))
        break;
      if constexpr (keepsLines)
        burst.placeNext(*mark);
      burst.addAttribute(step, rest->value);
      tag = {text + *mark, text + rest->end};
    }
    if constexpr (keepsTextNodes && keepsLines)
      burst.placeNext(*mark + tag.size());
    if constexpr (keepsTextNodes)
      burst.addText<keepsText>({tag.data() + tag.size(), text + mark[1]});
  }
  return mark;
}

template <bool keepsLines> auto Scanner::scannerOfKnownTags() const {
  const Projection &projection = builder_.projection();
  if (!projection.textNodes)
    return &Scanner::scanKnownTags<false, false, keepsLines>;
  return projection.text ? &Scanner::scanKnownTags<true, true, keepsLines>
                         : &Scanner::scanKnownTags<true, false, keepsLines>;
}

// content ::= CharData? ((element | Reference | CDSect | PI | Comment) CharData?)*
//
// Each construct's start comes from the list of marks and not from the end of the one before, so
// the processor can work on several at once.
size_t Scanner::scanContent(size_t cursor) {
  auto scanKnown =
      builder_.projection().lines ? scannerOfKnownTags<true>() : scannerOfKnownTags<false>();
  std::array<uint32_t, Burst::maxTags> marks;
  size_t block = cursor / 64;
  while (size_t count = index_.listMarks(block, marks)) {
    const uint32_t *last = &marks[count - 1];
    for (const uint32_t *mark = marks.data(); mark <= last; ++mark) {
      if (*mark < cursor)
        continue;
      if (*mark > cursor)
        builder_.addText(slice(cursor, *mark), cursor);
      Burst::reserve(builder_, *last - *mark);
      mark = (this->*scanKnown)(mark, last);
      cursor = scanMark(*mark);
    }
    block = std::max(block, cursor / 64);
    if (!inEntity_ && std::exchange(state_.isInHead, false)) {
      builder_.stopKeepingOuterText();
      state_.headEnd = cursor;
    }
  }
  if (cursor == stopped)
    return stopPosition_;
  builder_.addText(rest(cursor), cursor);
  return size_;
}

size_t Scanner::scanMark(size_t start) {
  char second = text_[start + 1];
  if (text_[start] != '<' || second == '!' || second == '?')
    return scanRareMark(start);
  return second == '/' ? scanEndTag(start) : scanStartTag(start);
}

size_t Scanner::scanRareMark(size_t start) {
  std::string_view text = rest(start);
  switch (text[0]) {
  case '&':
    return scanReference(start);
  case '\r':
    // An entity's line ends are normal already: this one was a character reference.
    if (inEntity_)
      builder_.addText("\r", start);
    else if (!text.starts_with("\r\n"))
      builder_.addText("\n", start);
    return start + 1;
  case ']':
    if (text.starts_with("]]>"))
      fail(start, "']]>' is not allowed in text", "write it as ']]&gt;'");
    builder_.addText("]", start);
    return start + 1;
  default:
    if (text.starts_with("<?"))
      return scanInstruction(start);
    if (text.starts_with("<!--"))
      return scanComment(start);
    if (text.starts_with("<![CDATA["))
      return scanCdata(start);
    fail(start, "expected a comment or a CDATA section after '<!'");
  }
}

// STag ::= '<' Name (S Attribute)* S? '>'
// EmptyElemTag ::= '<' Name (S Attribute)* S? '/>'
size_t Scanner::scanStartTag(size_t start) {
  size_t nameEnd = index_.nameEnds.next(start + 1);
  NameRef element = internName(NodeKind::Element, start + 1, nameEnd);
  size_t cursor = nameEnd;
  const AttributeList *declared = builder_.names()[element].declaredAttributes;
  size_t attributeCount = 0;
  while (isSpace(text_[cursor])) {
    cursor = skipSpace(cursor + 1);
    if (text_[cursor] != '>' && text_[cursor] != '/') {
      cursor = scanAttribute(cursor, declared);
      ++attributeCount;
    }
  }
  bool isEmpty = text_[cursor] == '/';
  cursor += isEmpty;
  if (text_[cursor] != '>')
    fail(cursor, isEmpty ? "expected '>' after '/'" : "expected a space, '>' or '/>' in the tag");
  if (declared)
    addDefaults(*declared, start);
  builder_.openElement(element, isEmpty, start);
  if (cursor == nameEnd + isEmpty && !declared)
    remember(start, cursor + 1, element, isEmpty ? Burst::TagForm::Empty : Burst::TagForm::Start);
  else if (attributeCount == 1 && !declared)
    rememberUpToValue(start, element);
  return cursor + 1;
}

// Attribute ::= Name S? '=' S? AttValue
size_t Scanner::scanAttribute(size_t start, const AttributeList *declared) {
  size_t nameEnd = index_.nameEnds.next(start);
  NameRef name = internName(NodeKind::Attribute, start, nameEnd);
  size_t cursor = text_[nameEnd] == '=' ? nameEnd : skipSpace(nameEnd);
  if (text_[cursor] != '=')
    fail(cursor, "expected '=' after the name of an attribute");
  cursor = text_[cursor + 1] == '"' ? cursor + 1 : skipSpace(cursor + 1);
  char delimiter = text_[cursor];
  if (delimiter != '"' && delimiter != '\'')
    fail(cursor, "expected an attribute value in quotes");

  AttributeType type = declared ? declared->typeOf(slice(start, nameEnd)) : AttributeType::Text;
  size_t end = index_.tagStops.next(cursor + 1);
  std::string_view value = slice(cursor + 1, end);
  if (text_[end] != delimiter || type != AttributeType::Text) {
    state_.scratch.clear();
    end = appendValue(cursor + 1, delimiter);
    if (type != AttributeType::Text)
      collapseSpaces(state_.scratch);
    value = state_.scratch;
  }
  builder_.addAttribute(name, value, type == AttributeType::Id, start);
  lastAttribute_ = name;
  return end + 1;
}

void Scanner::addDefaults(const AttributeList &declared, size_t position) {
  for (const AttributeDefault &attribute : declared.defaults) {
    NameRef name = builder_.names().intern(NodeKind::Attribute, attribute.name, position);
    if (builder_.hasAttribute(name))
      continue;
    chargeExpansion(sizeAsWritten(attribute.name, attribute.value), position);
    builder_.addAttribute(name, attribute.value, attribute.type == AttributeType::Id, position);
  }
}

// ETag ::= '</' Name S? '>'
size_t Scanner::scanEndTag(size_t start) {
  size_t nameEnd = index_.nameEnds.next(start + 2);
  NameRef name = internName(NodeKind::Element, start + 2, nameEnd);
  size_t last = skipSpace(nameEnd);
  if (text_[last] != '>')
    fail(last, "expected '>' to finish the end tag");
  const NameTable &names = builder_.names();
  if (inEntity_ && builder_.height() == floor_)
    throw Fault{start, "the end tag " + quote(names.spelling(name)) + " has no start tag"};

  if (builder_.height() == 0)
    builder_.closeOuterElement(name, start);
  else if (name == builder_.openName())
    builder_.closeElement();
  else
    throw mismatchFault(names.spelling(name), names.spelling(builder_.openName()), start);
  if (last == nameEnd)
    remember(start, last + 1, name, Burst::TagForm::End);
  return builder_.depth() == 0 ? stopAt(last + 1) : last + 1;
}

void Scanner::remember(size_t start, size_t end, NameRef name, Burst::TagForm form) {
  state_.tagCache.remember(slice(start, end), Burst::stepFor(builder_, name, form));
}

void Scanner::rememberUpToValue(size_t start, NameRef element) {
  const Name &attribute = builder_.names()[lastAttribute_];
  size_t stop = index_.tagStops.next(start + 1);
  // Declarations and xml:id need the builder. A stop before the quote is a line end or a tab.
  if (attribute.role != Name::Role::Ordinary || (text_[stop] != '"' && text_[stop] != '\''))
    return;
  Burst::Step step = Burst::stepFor(builder_, element, Burst::TagForm::Start);
  step.attributeTag = attribute.localTag;
  state_.tagCache.remember(slice(start, stop + 1), step);
}

} // namespace xpathc
