// Numbers the nodes of a list among their siblings.
#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/Lists.h"

#include <span>

namespace xpathc {
namespace {

/// For lists in which siblings are adjacent. Their number is a row's position plus those after it.
void rankRuns(std::span<const NodeId> parents, uint32_t *position, uint32_t *size) {
  if (parents.empty())
    return;
  position[0] = 1;
  for (uint32_t row = 1, upTo = 1; row < parents.size(); ++row) {
    upTo = (parents[row] == parents[row - 1] ? upTo : 0) + 1;
    position[row] = upTo;
  }
  uint32_t last = parents.size() - 1;
  size[last] = position[last];
  for (uint32_t row = last, after = 0; row-- > 0;) {
    after = parents[row] == parents[row + 1] ? after + 1 : 0;
    size[row] = position[row] + after;
  }
}

// The stack holds the latest row of each parent that may have more. A parent with a greater id than
// the current one lies inside an earlier sibling, so it is finished. A finished parent with a
// smaller id stays below, where it does no harm.
void rankNested(std::span<const NodeId> parents, uint32_t *position, uint32_t *size,
                uint32_t *stack) {
  uint32_t depth = 0;
  for (uint32_t row = 0; row < parents.size(); ++row) {
    // Adding 1 makes the root's parent the smallest.
    while (depth && parents[stack[depth - 1]] + 1 > parents[row] + 1)
      --depth;
    uint32_t previous = depth ? stack[depth - 1] : row;
    bool continues = depth && parents[previous] == parents[row];
    position[row] = continues ? position[previous] + 1 : 1;
    size[row] = row; // For now, the next sibling's row, or its own if it is the last.
    size[continues ? previous : row] = row;
    depth += !continues;
    stack[depth - 1] = row;
  }
  for (uint32_t row = parents.size(); row-- > 0;)
    size[row] = size[row] == row ? position[row] : size[size[row]];
}

} // namespace

SiblingRanks xpathc_rank_siblings(const NodeId *parents, uint32_t count, NodeList *scratch) {
  OwnedList::of(scratch).reserve(count);
  if (xpathc_is_sorted(parents, count))
    rankRuns({parents, count}, scratch->start, scratch->end);
  else
    rankNested({parents, count}, scratch->start, scratch->end, scratch->parent);
  return {scratch->start, scratch->end};
}

} // namespace xpathc
