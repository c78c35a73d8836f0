// Every node's children as one slice.
#pragma once

#include "runtime/Store/Node.h"
#include "runtime/Support/Column.h"

namespace xpathc {

struct NodeTable;

/// With the node columns, this completes the constant-time primitives of Ferro and Silvello's
/// NESTOR: descendants are the ids up to `end`, content is a slice of the text, the parent is a
/// column, and children are a slice of this directory. Ancestors cost one step each.
struct ChildDirectory {
  static ChildDirectory of(const NodeTable &nodes);

  Column<uint32_t> first;  ///< Where each node's slice starts, and then where the last one ends.
  Column<NodeId> children; ///< In document order, without attributes.
};

} // namespace xpathc
