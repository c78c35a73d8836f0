// Matches a pattern against a line of elements.
#include "runtime/Store/PathPattern.h"

#include "runtime/Store/NodeTable.h"

namespace xpathc {

size_t findFirstMatch(const PathPattern &pattern, const NodeTable &nodes,
                      std::span<const NodeId> lineage) {
  if (pattern.empty())
    return 0;
  // Entry k says whether the next element may be taken for step k.
  std::vector<bool> isDue(pattern.size() + 1);
  isDue[0] = true;
  for (size_t level = 0; level < lineage.size(); ++level) {
    for (size_t step = pattern.size(); step-- > 0;) {
      if (isDue[step] && passes(nodes, pattern[step].test, nodes.tag[lineage[level]]))
        isDue[step + 1] = true;
      if (pattern[step].axis == Axis::Child)
        isDue[step] = false;
    }
    if (isDue.back())
      return level;
  }
  return lineage.size();
}

} // namespace xpathc
