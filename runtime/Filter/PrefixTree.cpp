// Adds paths to the tree.
#include "runtime/Filter/PrefixTree.h"

#include <set>

namespace xpathc::filter {

Slot PrefixTree::add(std::span<const PrefixStep> path, bool needsNodes) {
  Vertex vertex = root;
  for (const PrefixStep &step : path) {
    Edge edge = step.axis == Axis::Child ? Edge::Child : Edge::Descendant;
    vertex = extend(vertex, edge, tests_.add(step.test));
    kinds_ |= step.test.kinds;

    // In rising order, so that an automaton can take those that an element meets one by one.
    std::set<ConditionId> conditions;
    for (const Condition &condition : step.conditions) {
      conditions.insert(conditions_.add(tests_.add(condition.name), condition));
      kinds_ |= condition.name.kinds;
    }
    for (ConditionId condition : conditions)
      vertex = extend(vertex, Edge::Condition, condition);
  }

  Slot &slot = vertices_[vertex].slot;
  if (slot == noSlot) {
    slot = needsNodes_.size();
    needsNodes_.push_back(false);
  }
  if (needsNodes)
    needsNodes_[slot] = true;
  return slot;
}

PrefixTree::Vertex PrefixTree::extend(Vertex from, Edge edge, uint32_t label) {
  return edges_.findOrAdd(from, keyOf(edge, label), [&] {
    Vertex vertex = vertices_.size();
    vertices_.push_back({.edge = edge, .label = label});
    vertices_[from].children.push_back(vertex);
    vertices_[from].edgesOut |= 1 << static_cast<int>(edge);
    return vertex;
  });
}

} // namespace xpathc::filter
