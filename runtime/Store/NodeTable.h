// A document's nodes as flat columns, in document order.
#pragma once

#include "runtime/Store/Node.h"
#include "runtime/Store/TagTable.h"
#include "runtime/Support/Column.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace xpathc {

/// The most elements that may be open at once.
constexpr uint32_t maxDocumentDepth = 1'000'000;

/// Bytes that the nodes address with 32-bit offsets, and that may still pass 4 GB.
struct TextHeap {
  Column<char> bytes;
  /// Entry k is the first node whose true offset is at least (k + 1) * 2^32.
  Column<NodeId> wraps;

  uint64_t widen(NodeId node, uint32_t offset) const;
};

/// Adds a string to a heap of values, after its size as an unaligned uint32_t. Returns its offset.
inline uint64_t appendValue(Column<char> &values, std::string_view value) {
  auto size = static_cast<uint32_t>(value.size());
  size_t offset = values.size();
  values.resize(offset + sizeof size + size);
  std::memcpy(values.data() + offset, &size, sizeof size);
  value.copy(values.data() + offset + sizeof size, size);
  return offset;
}

inline std::string_view valueIn(const Column<char> &values, uint64_t offset) {
  uint32_t size = 0;
  std::memcpy(&size, values.data() + offset, sizeof size);
  return {values.data() + offset + sizeof size, size};
}

/// Where a comment or a processing instruction keeps its content in `NodeTable::values`.
struct Aside {
  NodeId node;
  uint32_t unused = 0;
  uint64_t offset;
};

/// An `xmlns` attribute, which the data model does not count as a node. The offsets are into
/// `NodeTable::values`. The default namespace has an empty prefix.
struct NamespaceDeclaration {
  NodeId element;
  uint32_t unused = 0;
  uint64_t prefixOffset;
  uint64_t uriOffset;
};

/// How many children of one name a node had in earlier batches of a streamed document.
struct EarlierChildren {
  NodeId parent;
  NameId name;
  uint64_t count;
};

/// Node 0 is the root. An element is followed by its attributes and then by its descendants, so a
/// subtree is a range of ids, and its string value is one slice of `text`.
struct NodeTable {
  TagTable tags;

  Column<Tag> tag;
  Column<NodeId> end;    ///< One past the last node of the subtree.
  Column<NodeId> parent; ///< `noNode` for the root.

  /// For an attribute, where its value is in `values`. For any other node, how many bytes of `text`
  /// precede it. One more entry, after the last node's, holds the size of `text`. Low 32 bits only.
  /// Not to be read if the Projection has neither text nor attributes.
  Column<uint32_t> offset;

  /// Counts from 1, and stops at UINT32_MAX. Empty unless the Projection asks for it.
  Column<uint32_t> line;

  TextHeap text;   ///< The text nodes' decoded content, end to end.
  TextHeap values; ///< All other strings, by `appendValue`.

  Column<Aside> asides;                    ///< In document order.
  Column<NamespaceDeclaration> namespaces; ///< In document order.
  Column<NodeId> idAttributes; ///< Those that the DTD declares as ID, and `xml:id`. In order.

  Column<EarlierChildren> earlierChildren; ///< Sorted by parent and name.

  /// Spares `documentElement` from reading the columns, if it is set.
  NodeId knownDocumentElement = noNode;

  NodeId size() const { return tag.size(); }
  NodeKind kind(NodeId node) const { return kindOf(tag[node]); }

  std::string_view stringValue(NodeId node) const;
  std::string_view attachedValue(NodeId node) const {
    return valueAt(values.widen(node, offset[node]));
  }
  /// The text of the nodes from `first` up to `last`.
  std::string_view textBetween(NodeId first, NodeId last) const;
  std::string_view valueAt(uint64_t offset) const { return valueIn(values.bytes, offset); }
  std::span<const NamespaceDeclaration> declarationsOn(NodeId element) const;

  /// The first child, or `end[node]` if there is none.
  NodeId firstChild(NodeId node) const;
  NodeId documentElement() const;
  std::span<const EarlierChildren> earlierChildrenOf(NodeId node) const;

  /// Of the nodes and their strings.
  uint64_t byteSize() const;

  // For building a table node by node. A new node ends right after itself.
  NodeId addNode(Tag nodeTag, NodeId parentNode, uint64_t stringOffset);
  uint64_t addValue(std::string_view value) { return appendValue(values.bytes, value); }
  void addDeclaration(NodeId element, std::string_view prefix, std::string_view uri);
};

} // namespace xpathc
