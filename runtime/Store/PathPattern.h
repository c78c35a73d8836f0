// Sets of nodes, described by the names on the way down to them.
#pragma once

#include "runtime/Store/NodeTest.h"

#include <span>

namespace xpathc {

struct PatternStep {
  Axis axis = Axis::Child; ///< Child or Descendant, either of which also leads to attributes.
  NodeTest test;

  auto operator<=>(const PatternStep &) const = default;
};

/// With no steps it stands for the root.
using PathPattern = std::vector<PatternStep>;

/// `lineage` is a child of the root, a child of that, and so on. Returns the index of the first of
/// them that is in the pattern's set, or their number if none is.
size_t findFirstMatch(const PathPattern &pattern, const NodeTable &nodes,
                      std::span<const NodeId> lineage);

} // namespace xpathc
