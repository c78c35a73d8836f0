// Spells where a node is: `/a[1]/b[2]/@id`.
#pragma once

#include "runtime/Store/NodeTable.h"

#include <string>
#include <vector>

namespace xpathc {

class PathFormatter {
public:
  explicit PathFormatter(const NodeTable &nodes) : nodes_(nodes) {}

  /// Lasts until the next call. Steps that it shares with the last path cost nothing.
  std::string_view format(NodeId node);

private:
  struct Step {
    NodeId node;
    size_t pathSize; ///< Of the path up to its parent.
  };

  void appendStep(NodeId node);
  uint64_t countEarlier(NodeId node) const;
  uint32_t positionOf(NodeId node);

  const NodeTable &nodes_;
  std::string path_;
  std::vector<Step> steps_;
  std::vector<NodeId> pending_;
  Column<uint32_t> positions_; ///< Among the siblings of the same name. 0 until it is needed.
  std::vector<uint32_t> countOfName_;
};

} // namespace xpathc
