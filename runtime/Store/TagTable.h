// The distinct kinds and names of a document's nodes.
#pragma once

#include "runtime/Store/Node.h"
#include "runtime/Support/Column.h"

#include <string_view>

namespace xpathc {

/// A node's kind in the low bits, and above them the index of its entry in the TagTable.
using Tag = uint32_t;

constexpr unsigned tagKindBits = 3;

constexpr Tag makeTag(uint32_t index, NodeKind kind) {
  return index << tagKindBits | static_cast<Tag>(kind);
}
constexpr NodeKind kindOf(Tag tag) { return static_cast<NodeKind>(tag & ((1 << tagKindBits) - 1)); }
constexpr uint32_t indexOf(Tag tag) { return tag >> tagKindBits; }

constexpr Tag rootTag = makeTag(0, NodeKind::Root);
constexpr Tag textTag = makeTag(1, NodeKind::Text);
constexpr Tag commentTag = makeTag(2, NodeKind::Comment);

/// Numbers the distinct triples of kind, namespace URI and local name. Tags that differ only in
/// their prefix share one. It is the index of the first such tag.
using NameId = uint32_t;

constexpr NameId noName = UINT32_MAX;

constexpr std::string_view xmlNamespaceUri = "http://www.w3.org/XML/1998/namespace";

/// Not thread-safe. Views into it last until the next call of `intern`.
class TagTable {
public:
  TagTable();

  /// With the same tags and NameIds.
  TagTable copy() const;

  /// The tag for a name as the document writes it. A processing instruction's name is its target.
  Tag intern(NodeKind kind, std::string_view uri, std::string_view qualifiedName);

  uint32_t size() const { return entries.size(); }
  Tag at(uint32_t index) const { return entries[index].tag; }

  NameId nameId(Tag tag) const { return entries[indexOf(tag)].name; }
  std::string_view uri(Tag tag) const;
  std::string_view qualifiedName(Tag tag) const;
  std::string_view localName(Tag tag) const;
  std::string_view prefix(Tag tag) const;

  struct Entry {
    uint64_t uriOffset;
    uint64_t nameOffset;
    uint32_t uriSize;
    uint32_t nameSize;
    uint32_t localStart;
    Tag tag;
    NameId name;
    uint32_t nextSpelling; ///< Another entry with the same NameId, or `noName`.
  };

  // An index file holds these two. A table that is read from one takes no more tags.
  Column<Entry> entries;
  Column<char> spellings;

private:
  size_t findSlot(NodeKind kind, std::string_view uri, std::string_view localName) const;
  Entry makeEntry(NodeKind kind, std::string_view uri, std::string_view qualifiedName);
  void growSlots();

  Column<NameId> slots_; ///< A hash table with linear probing.
};

} // namespace xpathc
