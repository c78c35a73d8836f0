// Chains the declarations in force, and keeps a whole scope now and then along each chain.
#include "runtime/Output/NamespaceScopes.h"

#include <algorithm>

namespace xpathc {
namespace {

/// A chain this short is quicker to follow again than to remember.
constexpr size_t shortChain = 16;

} // namespace

NamespaceScopes::NamespaceScopes(const NodeTable &nodes) : nodes_(nodes) {
  uint32_t last = none;
  auto closeUpTo = [&](NodeId node) {
    while (last != none && nodes.end[nodes.namespaces[last].element] <= node) {
      changes_.push_back({nodes.end[nodes.namespaces[last].element], previous_[last]});
      last = previous_[last];
    }
  };
  changes_.push_back({rootNode, none});
  for (uint32_t index = 0; index < nodes.namespaces.size(); ++index) {
    NodeId element = nodes.namespaces[index].element;
    closeUpTo(element);
    previous_.push_back(std::exchange(last, index));
    changes_.push_back({element, index});
  }
  closeUpTo(nodes.size());
}

const NamespaceScope &NamespaceScopes::at(NodeId node) {
  uint32_t last = std::ranges::upper_bound(changes_, node, {}, &Change::node)[-1].declaration;
  if (last != std::exchange(scopeOwner_, last))
    computeScope(last);
  return scope_;
}

// Checkpoints lie as many declarations apart as they have bindings. So they take no more room than
// the declarations do, and the way back to one is no longer than the answer.
void NamespaceScopes::computeScope(uint32_t last) {
  std::vector<uint32_t> chain;
  for (; last != none && !checkpoints_.contains(last); last = previous_[last])
    chain.push_back(last);
  if (last == none)
    scope_.clear();
  else
    scope_ = checkpoints_[last];

  for (size_t sinceCheckpoint = 0; !chain.empty(); chain.pop_back()) {
    const NamespaceDeclaration &declaration = nodes_.namespaces[chain.back()];
    scope_[nodes_.valueAt(declaration.prefixOffset)] = nodes_.valueAt(declaration.uriOffset);
    if (++sinceCheckpoint >= scope_.size() + shortChain) {
      checkpoints_[chain.back()] = scope_;
      sinceCheckpoint = 0;
    }
  }
}

} // namespace xpathc
