// Finds the namespaces in scope at many nodes, in any order, without walking their ancestors.
#pragma once

#include "runtime/Store/NamespaceNodes.h"

#include <unordered_map>
#include <vector>

namespace xpathc {

class NamespaceScopes {
public:
  explicit NamespaceScopes(const NodeTable &nodes);

  /// Lasts until the next call. A prefix that has been undeclared has an empty URI. Amortized, the
  /// time depends on the size of the answer, and not on the depth of the node.
  const NamespaceScope &at(NodeId node);

private:
  static constexpr uint32_t none = UINT32_MAX;

  /// From this node on, this is the last declaration in force.
  struct Change {
    NodeId node;
    uint32_t declaration;
  };

  void computeScope(uint32_t last);

  const NodeTable &nodes_;
  std::vector<uint32_t> previous_; ///< For each declaration, the last one in force before it.
  std::vector<Change> changes_;
  std::unordered_map<uint32_t, NamespaceScope> checkpoints_;

  uint32_t scopeOwner_ = none;
  NamespaceScope scope_;
};

} // namespace xpathc
