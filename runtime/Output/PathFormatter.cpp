// Builds location paths, and counts each parent's children only once.
#include "runtime/Output/PathFormatter.h"

#include <algorithm>

namespace xpathc {

std::string_view PathFormatter::format(NodeId node) {
  auto contains = [&](NodeId outer) { return outer <= node && node < nodes_.end[outer]; };
  for (; !steps_.empty() && !contains(steps_.back().node); steps_.pop_back())
    path_.resize(steps_.back().pathSize);

  NodeId known = steps_.empty() ? rootNode : steps_.back().node;
  for (NodeId step = node; step != known; step = nodes_.parent[step])
    pending_.push_back(step);
  for (; !pending_.empty(); pending_.pop_back())
    appendStep(pending_.back());
  return node == rootNode ? std::string_view("/") : path_;
}

void PathFormatter::appendStep(NodeId node) {
  steps_.push_back({node, path_.size()});
  std::string_view name = nodes_.tags.qualifiedName(nodes_.tag[node]);
  path_ += '/';
  switch (nodes_.kind(node)) {
  case NodeKind::Attribute:
    path_.append("@").append(name);
    return;
  case NodeKind::Namespace:
    path_.append("namespace::").append(name.empty() ? "*[name() = '']" : name);
    return;
  case NodeKind::Text:
    path_ += "text()";
    break;
  case NodeKind::Comment:
    path_ += "comment()";
    break;
  case NodeKind::Instruction:
    path_.append("processing-instruction('").append(name).append("')");
    break;
  default:
    path_ += name;
  }
  path_.append("[").append(std::to_string(countEarlier(node) + positionOf(node))).append("]");
}

uint64_t PathFormatter::countEarlier(NodeId node) const {
  std::span<const EarlierChildren> earlier = nodes_.earlierChildrenOf(nodes_.parent[node]);
  NameId name = nodes_.tags.nameId(nodes_.tag[node]);
  auto found = std::ranges::lower_bound(earlier, name, {}, &EarlierChildren::name);
  return found != earlier.end() && found->name == name ? found->count : 0;
}

uint32_t PathFormatter::positionOf(NodeId node) {
  if (positions_.empty()) {
    positions_.assign(nodes_.size(), 0);
    countOfName_.resize(nodes_.tags.size());
  }
  if (positions_[node] == 0) {
    NodeId parent = nodes_.parent[node];
    auto countOf = [&](NodeId child) {
      return &countOfName_[nodes_.tags.nameId(nodes_.tag[child])];
    };
    for (NodeId child = parent + 1; child < nodes_.end[parent]; child = nodes_.end[child])
      positions_[child] = ++*countOf(child);
    for (NodeId child = parent + 1; child < nodes_.end[parent]; child = nodes_.end[child])
      *countOf(child) = 0;
  }
  return positions_[node];
}

} // namespace xpathc
