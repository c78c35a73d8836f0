// A digest of a query's result, which every engine can compute from its own tree.
#pragma once

#include "runtime/Store/Node.h"

#include <string>

namespace xpathc::bench {

class Answer {
public:
  /// `element` is the rank of the node among the elements, counted from 1, or else that of its
  /// parent. The root has 0. Only nodes that cannot have children give a `value`.
  ///
  /// The order of the calls does not matter, as pugixml sorts only on request.
  void addNode(NodeKind kind, uint64_t element, std::string_view name, std::string_view value);

  void addString(std::string_view text);
  void addBoolean(bool value) { addString(value ? "true" : "false"); }

  /// Only twelve digits count, as engines round differently when they read numbers.
  void addNumber(double number);

  /// Adds a node's id or a scalar's hash to a row. Here order matters, and only xpathc's own plans
  /// can be compared by more than the counts.
  void addItem(uint64_t item);
  void endRow();

  uint64_t count() const { return count_; }
  uint64_t itemCount() const { return itemCount_; }
  std::string describe() const;

  bool operator==(const Answer &) const = default;

private:
  uint64_t count_ = 0;
  uint64_t itemCount_ = 0;
  uint64_t hash_ = 0;
};

} // namespace xpathc::bench
