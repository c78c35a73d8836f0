// Finds what a value in a loop is computed from, so that a pass can compute it from something else.
#pragma once

#include "lib/Transforms/Rewrite.h"

namespace xpathc::transforms {

/// Operators of which each takes the one before, and varies with nothing else.
struct Route {
  Op *origin = nullptr; ///< Null if there is no such route.
  std::vector<Op *> moves;

  /// The same moves from another origin.
  Op *replay(Builder &b, Op *from) const;
};

/// From nodes that many turns of the loop share, as siblings share `..`, to a value that is costly
/// to compute from them.
Route routeFromAncestors(Op *value, const ir::Uses &uses);

/// From a step that goes from the node at hand along an order or ancestor axis, by moves that give
/// for a set the union of what they give for each node. `(a/b)[1]` does not.
Route routeFromFarStep(Op *nodes, const ir::Uses &uses);

/// The nodes that a step searches, without their index.
Op *candidatesOf(const Op &step);

} // namespace xpathc::transforms
