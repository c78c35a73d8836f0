// Turns the ids of a store, with or without namespace nodes, into Nodes and back.
#include "runtime/Api/DocumentState.h"

#include <algorithm>

namespace xpathc {

const std::vector<NodeId> &detail::DocumentState::plainIds() const {
  std::call_once(plainIdsListed_, [&] {
    const NodeTable &nodes = store(true).nodes();
    plainIds_.resize(nodes.size());
    for (NodeId each = 1; each < nodes.size(); ++each)
      plainIds_[each] = plainIds_[each - 1] + (nodes.kind(each) != NodeKind::Namespace);
  });
  return plainIds_;
}

Node detail::DocumentState::node(NodeId id, bool withNamespaceNodes) const {
  if (!withNamespaceNodes)
    return {this, id, false};
  if (store(true).nodes().kind(id) == NodeKind::Namespace)
    return {this, id, true};
  return {this, plainIds()[id], false};
}

NodeId detail::DocumentState::idOf(const Node &node, bool withNamespaceNodes) const {
  if (node.document_ != this)
    throw Error("this node is from another document");
  if (node.isNamespace_)
    throw Error("a query cannot be given a namespace node");
  if (!withNamespaceNodes)
    return node.id_;
  return std::ranges::lower_bound(plainIds(), node.id_) - plainIds().begin();
}

std::string detail::DocumentState::pathOf(NodeId id, bool withNamespaceNodes) const {
  std::scoped_lock lock(pathsMutex_);
  std::optional<PathFormatter> &paths = paths_[withNamespaceNodes];
  if (!paths)
    paths.emplace(store(withNamespaceNodes).nodes());
  return std::string(paths->format(id));
}

} // namespace xpathc
