// Hash tables for joins on values, and for remembering answers.
#pragma once

#include "runtime/Kernels/Frame.h"
#include "runtime/Support/PairMap.h"

#include <vector>

namespace xpathc {

/// Strings in numbered groups, each with the nodes that have it as a key. It does not copy them.
class ValueTable {
public:
  static constexpr uint32_t none = UINT32_MAX;

  struct Entry {
    std::string_view value;
    uint32_t group;
    uint32_t hash;
    NodeId leastEnd = noNode;
    uint32_t lastMember = none;
  };

  /// The nodes of an entry are chained from the last to the first.
  struct Member {
    NodeId node;
    uint32_t previous;
  };

  ValueTable() : slots_(16, none) {}

  /// Takes time in proportion to the entries, and not to the most that there have ever been.
  void clear();

  uint32_t newGroup();
  uint32_t groupSize(uint32_t group) const { return groupSizes_[group]; }

  /// Returns whether the value is new. The group comes from `newGroup`.
  bool add(uint32_t group, std::string_view value);

  /// Any number will do as a group. Nodes are added in document order.
  void addNode(uint32_t group, std::string_view key, NodeId node, NodeId end);

  const Entry *find(uint32_t group, std::string_view value) const;
  const Member &member(uint32_t index) const { return members_[index]; }

private:
  size_t slotOf(uint32_t group, std::string_view value, uint32_t hash) const;
  Entry &findOrAdd(uint32_t group, std::string_view value);

  std::vector<uint32_t> slots_;
  std::vector<Entry> entries_;
  std::vector<Member> members_;
  std::vector<uint32_t> groupSizes_;
};

/// A number for each of some nodes.
class MemoTable {
public:
  void clear() { *this = {}; }

  const double *find(NodeId node) const {
    uint32_t index = indexes_.find(node, 0);
    return index == PairMap::absent ? nullptr : &values_[index];
  }

  void store(NodeId node, double value) {
    indexes_.findOrAdd(node, 0, [&] { return values_.size(); });
    values_.push(value);
  }

private:
  PairMap indexes_;
  Column<double> values_;
};

} // namespace xpathc
