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

/// What a reader keeps of a document. It checks all of the input whatever it keeps.
struct Projection {
  bool textNodes = true;  ///< Text, comment and processing-instruction nodes.
  bool text = true;       ///< Their content. Needs `textNodes`.
  bool attributes = true; ///< Attribute nodes, with their values.

  bool lines = false; ///< The line that each node starts on.

  /// If there are any, text is needed only within the elements of these local names. Which of the
  /// other text nodes are kept is then left open.
  std::vector<std::string> textWithin;

  /// Adds the text within the elements of a local name, or with an empty one all text.
  void addTextOf(const std::string &localName);

  bool operator==(const Projection &) const = default;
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
  TextHeap values; ///< All other strings, each after its size as an unaligned uint32_t.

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
  std::string_view valueAt(uint64_t offset) const;
  std::span<const NamespaceDeclaration> declarationsOn(NodeId element) const;

  /// The first child, or `end[node]` if there is none.
  NodeId firstChild(NodeId node) const;
  NodeId documentElement() const;
  std::span<const EarlierChildren> earlierChildrenOf(NodeId node) const;

  /// Of all the columns.
  uint64_t byteSize() const;

  // For building a table node by node. A new node ends right after itself.
  NodeId addNode(Tag nodeTag, NodeId parentNode, uint64_t stringOffset);
  uint64_t addValue(std::string_view value);
  void addDeclaration(NodeId element, std::string_view prefix, std::string_view uri);
};

} // namespace xpathc
