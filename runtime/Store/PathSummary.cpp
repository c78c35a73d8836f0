// Builds the path summary.
#include "runtime/Store/PathSummary.h"

namespace xpathc {

PathSummaryBuilder::PathSummaryBuilder()
    : paths_{{.name = indexOf(rootTag), .nodes = 1}}, lastParent_{noNode} {}

PathId PathSummaryBuilder::add(PathId parentPath, NameId name, NodeId node, NodeId parent) {
  if (hasOverflowed())
    return rootPath;
  uint32_t id = children_.findOrAdd(parentPath, name, [&] {
    paths_.push_back({.name = name, .parent = parentPath, .first = node});
    lastParent_.push_back(noNode);
    return paths_.size() - 1;
  });
  Path &path = paths_[id];
  ++path.nodes;
  path.parents += std::exchange(lastParent_[id], parent) != parent;
  path.last = node;
  return id;
}

PathSummary PathSummaryBuilder::finish(Column<PathId> &ids) {
  PathSummary summary;
  if (hasOverflowed()) {
    ids = {};
    return summary;
  }

  // A path's provisional id is greater than its parent's.
  std::vector<uint32_t> subtreeSize(paths_.size(), 1);
  for (size_t id = paths_.size() - 1; id > rootPath; --id)
    subtreeSize[paths_[id].parent] += subtreeSize[id];

  std::vector<uint32_t> rank(paths_.size(), rootPath);
  std::vector<uint32_t> nextChildRank(paths_.size());
  summary.resize(paths_.size());
  for (size_t id = rootPath; id < paths_.size(); ++id) {
    Path path = paths_[id];
    if (id != rootPath) {
      rank[id] = nextChildRank[path.parent];
      nextChildRank[path.parent] += subtreeSize[id];
    }
    nextChildRank[id] = rank[id] + 1;
    path.parent = rank[path.parent];
    path.end = rank[id] + subtreeSize[id];
    summary[rank[id]] = path;
  }
  for (PathId &id : ids)
    id = rank[id];
  return summary;
}

} // namespace xpathc
