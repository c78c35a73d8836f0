// What the paths of a prefix tree match in one document.
#pragma once

#include "runtime/Filter/PrefixTree.h"

namespace xpathc::filter {

/// Clearing takes time only for the slots that have matches.
class Matches {
public:
  explicit Matches(size_t slotCount) : counts_(slotCount), lists_(slotCount) {}

  /// Unless `listsAll`, nodes are listed only for the slots that always need them.
  void clear(bool listsAll) {
    for (Slot slot : matched_) {
      counts_[slot] = 0;
      lists_[slot].clear();
    }
    matched_.clear();
    listsAll_ = listsAll;
  }

  bool listsAll() const { return listsAll_; }

  /// An engine counts every match, and also lists those that are wanted, in document order.
  void count(Slot slot, uint64_t matches) {
    if (counts_[slot] == 0)
      matched_.push_back(slot);
    counts_[slot] += matches;
  }
  void list(Slot slot, NodeId node) { lists_[slot].push(node); }

  std::span<const Slot> matchedSlots() const { return matched_; }
  uint64_t countOf(Slot slot) const { return counts_[slot]; }
  std::span<const NodeId> nodesOf(Slot slot) const { return lists_[slot]; }

private:
  std::vector<uint64_t> counts_;
  std::vector<Column<NodeId>> lists_;
  std::vector<Slot> matched_;
  bool listsAll_ = false;
};

} // namespace xpathc::filter
