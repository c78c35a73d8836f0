// Writes nodes as XML.
#pragma once

#include "runtime/Output/NamespaceScopes.h"
#include "runtime/Output/Writer.h"

#include <optional>
#include <vector>

namespace xpathc {

class XmlSerializer {
public:
  XmlSerializer(const NodeTable &nodes, Writer &out, bool colour = false)
      : nodes_(nodes), out_(out), colour_(colour) {}

  /// An element declares every namespace in scope, so that it parses alone. An attribute or a text
  /// node is written as its value.
  void write(NodeId node);

private:
  void writeSubtree(NodeId top);
  /// Returns the first node after the attributes.
  NodeId writeStartTag(NodeId element, bool isTop);
  void writeEndTag(NodeId element);
  void writeNamespaces(NodeId element, bool isTop);
  void writeInheritedNamespaces(NodeId element, std::span<const NamespaceDeclaration> own);
  void writeNamespace(std::string_view prefix, std::string_view uri);
  void writeQuoted(std::string_view value);
  void writeName(NodeId node);
  void writeCommentOrInstruction(NodeId node);

  const NodeTable &nodes_;
  Writer &out_;
  bool colour_;
  std::vector<NodeId> open_;

  const NamespaceDeclaration *nextDeclaration_ = nullptr; ///< The first after the last start tag.
  std::optional<NamespaceScopes> scopes_;
  std::vector<std::string_view> ownPrefixes_;
};

} // namespace xpathc
