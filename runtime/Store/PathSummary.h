// The distinct paths of names from the root, with counts (Goldman and Widom's DataGuide).
#pragma once

#include "runtime/Store/Stream.h"
#include "runtime/Store/TagTable.h"
#include "runtime/Support/PairMap.h"

#include <vector>

namespace xpathc {

/// The elements, or the attributes, that share one path.
struct Path {
  NameId name = 0;
  uint32_t parent = 0;  ///< The root's path is its own parent.
  uint32_t end = 0;     ///< One past the last path below this one.
  uint32_t nodes = 0;   ///< How many nodes are on it.
  uint32_t parents = 0; ///< How many distinct parents they have.
  NodeId first = 0;
  NodeId last = 0;
};

/// In preorder, from the root's path. Empty if the document has more than `maxPathCount` paths, as
/// recursive data can have nearly one for each node.
using PathSummary = Column<Path>;

constexpr uint32_t maxPathCount = 1 << 15;
constexpr PathId rootPath = 0;

class PathSummaryBuilder {
public:
  PathSummaryBuilder();

  bool hasOverflowed() const { return paths_.size() > maxPathCount; }

  /// Counts a node, in document order, and returns a provisional id for its path.
  PathId add(PathId parentPath, NameId name, NodeId node, NodeId parent);

  /// Returns the summary, and replaces the provisional ids in `ids`.
  PathSummary finish(Column<PathId> &ids);

private:
  std::vector<Path> paths_;
  std::vector<NodeId> lastParent_;
  PairMap children_;
};

} // namespace xpathc
