// What is known of rows and of twig patterns.
#pragma once

#include "xpathc/IR/Op.h"

namespace xpathc::ir {

struct RowColumn {
  const Op *candidates;        ///< The set that its nodes come from.
  const Op *grouper = nullptr; ///< If its cells hold many nodes, the operator that gathers them.
};

/// A set of nodes is rows of one column. Rows are in the lexicographic order of their columns, but
/// for those of a `by_descendant` join, whose first column is hidden and counts last.
std::vector<RowColumn> columnsOf(const Op &rows);

inline bool hasHiddenColumn(const Op &rows) { return rows.has(Flag::ByDescendant); }

std::vector<uint32_t> childrenOf(const std::vector<PatternNode> &pattern, uint32_t node);

/// From the root down to `node`.
std::vector<uint32_t> pathTo(const std::vector<PatternNode> &pattern, uint32_t node);

/// From below the nearest output node above `node`, or from the root, down to `node`.
std::vector<uint32_t> hiddenPathTo(const std::vector<PatternNode> &pattern, uint32_t node);

/// The nodes that are not hidden.
std::vector<uint32_t> columnNodesOf(const std::vector<PatternNode> &pattern);

/// What is wrong with a match, a holistic or a partial_join. Empty if nothing is.
std::string checkRows(const Op &op);

} // namespace xpathc::ir
