// Writes nodes as XML.
#pragma once

#include "runtime/Output/Writer.h"
#include "runtime/Store/NamespaceNodes.h"

#include <vector>

namespace xpathc {

class XmlSerializer {
public:
  XmlSerializer(const NodeTable &nodes, Writer &out) : nodes_(nodes), out_(out) {}

  /// An element declares every namespace in scope, so that it parses alone. An attribute or a text
  /// node is written as its value.
  void write(NodeId node);

private:
  void writeSubtree(NodeId top);
  /// Returns the first node after the attributes.
  NodeId writeStartTag(NodeId element, bool isTop);
  void writeEndTag(NodeId element);
  void writeInheritedNamespaces(NodeId element);
  void writeNamespace(std::string_view prefix, std::string_view uri);
  void writeLeaf(NodeId node);

  const NodeTable &nodes_;
  Writer &out_;
  std::vector<NodeId> open_;

  // Results mostly share their parent.
  NodeId scopeOwner_ = noNode;
  NamespaceScope scope_;
};

} // namespace xpathc
