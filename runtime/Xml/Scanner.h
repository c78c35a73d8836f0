// The parser behind `scanChunk`. Private to the Scanner*.cpp files.
#pragma once

#include "runtime/Support/Utf8.h"
#include "runtime/Xml/FragmentBuilder.h"
#include "runtime/Xml/Scan.h"
#include "runtime/Xml/TagCache.h"

#include <vector>

namespace xpathc {

/// What the scanner of a chunk shares with those of the entities that it expands.
struct ScanState {
  FragmentBuilder builder;
  TagCache tagCache;
  Prolog &prolog;
  uint64_t expansionCredit;
  uint64_t expansion = 0;
  std::vector<const Entity *> activeEntities; ///< Those being expanded, outermost first.
  size_t referencePosition = 0;               ///< Of the outermost, in the chunk.
  std::string scratch;                        ///< A string that differs from how it is written.
  bool isInHead = false;
  size_t headEnd = SIZE_MAX;
};

/// Scans a chunk, or the replacement text of an entity. Elements nest without recursion. Only
/// entities take a scanner each, and their nesting has a small limit.
///
/// A `scan` function takes the position at which its construct starts, and returns the one after
/// it, or `stopped`. It throws Fault.
class Scanner {
public:
  Scanner(ScanState &state, const Chunk &chunk, const TextIndex &index);

  /// Returns how many bytes it consumed.
  size_t scanDocumentPart(bool isFirst);

private:
  /// Past every position. It makes `scanContent` return `stopPosition_`.
  static constexpr size_t stopped = SIZE_MAX / 2;

  struct Reference {
    size_t end;
    char32_t character;
    const Entity *entity; ///< Null if it stands for `character`.
  };

  // Scanner.cpp: content, tags and attributes.
  size_t scanContent(size_t cursor);
  template <bool keepsLines> auto scannerOfKnownTags() const;
  template <bool keepsTextNodes, bool keepsText, bool keepsLines>
  const uint32_t *scanKnownTags(const uint32_t *mark, const uint32_t *last);
  size_t scanMark(size_t start);
  size_t scanRareMark(size_t start);
  size_t scanStartTag(size_t start);
  size_t scanAttribute(size_t start, const AttributeList *declared);
  void addDefaults(const AttributeList &declared, size_t position);
  size_t scanEndTag(size_t start);
  void remember(size_t start, size_t end, NameRef name, Burst::TagForm form);
  void rememberUpToValue(size_t start, NameRef element);
  NameRef internName(NodeKind kind, size_t start, size_t end);
  NameRef internUnusualName(NodeKind kind, size_t start, size_t end);

  // ScannerMarkup.cpp: all other markup, and what is outside the root element.
  size_t scanOutsideRoot(size_t start);
  size_t scanDoctype(size_t start);
  size_t scanComment(size_t start);
  size_t scanCdata(size_t start);
  size_t scanInstruction(size_t start);
  size_t stopInside(const char *construct, size_t start);
  std::string_view withNormalLineEnds(size_t start, size_t end);

  // ScannerReferences.cpp: references, and attribute values that are not as they are written.
  size_t scanReference(size_t start);
  size_t appendValue(size_t cursor, char delimiter);
  size_t appendReference(size_t start);
  Reference parseReference(size_t start) const;
  Reference parseCharacterReference(size_t start) const;
  template <class Scan> void expand(const Entity &entity, size_t position, Scan scan);
  void scanEntityContent();
  void chargeExpansion(size_t size, size_t position);

  size_t stopAt(size_t position) {
    stopPosition_ = position;
    return stopped;
  }

  size_t skipSpace(size_t cursor) const {
    while (isSpace(text_[cursor]))
      ++cursor;
    return cursor;
  }

  std::string_view slice(size_t start, size_t end) const { return {text_ + start, end - start}; }
  std::string_view rest(size_t start) const { return slice(start, size_); }
  [[noreturn]] static void fail(size_t position, const char *cause, const char *advice = "");

  ScanState &state_;
  FragmentBuilder &builder_;
  const Chunk &chunk_;
  const TextIndex &index_;
  const char *text_;
  size_t size_;
  bool inEntity_;

  /// An end tag at this height of the builder, or below, needs more than a match of names: it
  /// closes the root, or an element from before the chunk or the entity.
  size_t floor_ = 0;
  size_t stopPosition_ = 0;
  NameRef lastAttribute_ = NameTable::absent; ///< The one that `scanAttribute` read last.
};

} // namespace xpathc
