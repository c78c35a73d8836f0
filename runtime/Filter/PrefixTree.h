// Many paths as one tree, in which they share their common prefixes (Bruno, Gravano, Koudas and
// Srivastava, section 3.1).
#pragma once

#include "runtime/Filter/Conditions.h"
#include "runtime/Support/PairMap.h"

namespace xpathc::filter {

struct PrefixStep {
  Axis axis = Axis::Child; ///< Child or Descendant, either of which also leads to attributes.
  NodeTest test;
  std::vector<Condition> conditions;
};

/// Keeps the recursion of IndexFilter shallow. Each condition counts as a step.
constexpr size_t maxPrefixSteps = 128;

/// Numbers the distinct whole paths. Their matches are gathered by it.
using Slot = uint32_t;
constexpr Slot noSlot = UINT32_MAX;

class PrefixTree {
public:
  using Vertex = uint32_t;
  static constexpr Vertex root = 0;
  static constexpr Vertex none = PairMap::absent;

  /// How a vertex is reached. A condition stays on the same element.
  enum class Edge : uint8_t { Child, Descendant, Condition };

  struct Facts {
    Edge edge = Edge::Child;
    uint32_t label = 0; ///< A TestId or a ConditionId.
    Slot slot = noSlot;
    uint8_t edgesOut = 0;
    std::vector<Vertex> children;

    bool has(Edge out) const { return edgesOut >> static_cast<int>(out) & 1; }
  };

  /// With `needsNodes`, its matches are listed even where only counts are asked for.
  Slot add(std::span<const PrefixStep> path, bool needsNodes);

  /// Makes a test known to the Alphabet, though no path has it.
  TestId addTest(const NodeTest &test) { return tests_.add(test); }

  size_t size() const { return vertices_.size(); }
  const Facts &operator[](Vertex vertex) const { return vertices_[vertex]; }

  Vertex follow(Vertex from, Edge edge, uint32_t label) const {
    return edges_.find(from, keyOf(edge, label));
  }

  size_t slotCount() const { return needsNodes_.size(); }
  bool needsNodes(Slot slot) const { return needsNodes_[slot]; }

  const TestSet &tests() const { return tests_; }
  const ConditionSet &conditions() const { return conditions_; }

  /// Of the nodes that some step or condition looks at.
  KindSet kinds() const { return kinds_; }

private:
  static uint32_t keyOf(Edge edge, uint32_t label) { return label * 4 + static_cast<int>(edge); }

  Vertex extend(Vertex from, Edge edge, uint32_t label);

  std::vector<Facts> vertices_{1};
  PairMap edges_;
  std::vector<bool> needsNodes_;
  TestSet tests_;
  ConditionSet conditions_;
  KindSet kinds_ = 0;
};

} // namespace xpathc::filter
