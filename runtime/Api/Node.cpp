// Reads a Node's properties from its store.
#include "runtime/Api/DocumentState.h"
#include "runtime/Output/XmlSerializer.h"

#include <algorithm>

namespace xpathc {
namespace {

static_assert(static_cast<int>(Node::Kind::Instruction) == static_cast<int>(NodeKind::Instruction));

const NodeTable &nodesOf(const detail::DocumentState *document, bool isNamespace) {
  return document->store(isNamespace).nodes();
}

} // namespace

Node::Kind Node::kind() const {
  return static_cast<Kind>(nodesOf(document_, isNamespace_).kind(id_));
}

std::string_view Node::name() const {
  const NodeTable &nodes = nodesOf(document_, isNamespace_);
  return nodes.tags.qualifiedName(nodes.tag[id_]);
}

std::string_view Node::localName() const {
  const NodeTable &nodes = nodesOf(document_, isNamespace_);
  return nodes.tags.localName(nodes.tag[id_]);
}

std::string_view Node::namespaceUri() const {
  const NodeTable &nodes = nodesOf(document_, isNamespace_);
  return nodes.tags.uri(nodes.tag[id_]);
}

std::string_view Node::text() const { return nodesOf(document_, isNamespace_).stringValue(id_); }

std::optional<Node> Node::parent() const {
  if (id_ == rootNode)
    return std::nullopt;
  return document_->node(nodesOf(document_, isNamespace_).parent[id_], isNamespace_);
}

std::optional<Node> Node::firstChild() const {
  const NodeTable &nodes = nodesOf(document_, isNamespace_);
  NodeId child = nodes.firstChild(id_);
  return child < nodes.end[id_] ? std::optional(Node(document_, child, false)) : std::nullopt;
}

std::optional<Node> Node::nextSibling() const {
  const NodeTable &nodes = nodesOf(document_, isNamespace_);
  if (!(kindSet(nodes.kind(id_)) & childKinds) || nodes.end[id_] == nodes.end[nodes.parent[id_]])
    return std::nullopt;
  return Node(document_, nodes.end[id_], false);
}

std::vector<Node> Node::attributes() const {
  std::vector<Node> attributes;
  NodeId child = nodesOf(document_, isNamespace_).firstChild(id_);
  for (NodeId attribute = id_ + 1; attribute < child; ++attribute)
    attributes.push_back({document_, attribute, false});
  return attributes;
}

uint64_t Node::line() const {
  const NodeTable &nodes = document_->store().nodes(LinesPart);
  return nodes.line.empty() ? 0 : nodes.line[index()];
}

uint64_t Node::index() const { return isNamespace_ ? parent()->id_ : id_; }

std::string Node::xml() const {
  Writer out;
  XmlSerializer(nodesOf(document_, isNamespace_), out).write(id_);
  return std::string(out.pending());
}

std::string Node::path() const { return document_->pathOf(id_, isNamespace_); }

} // namespace xpathc
