// The stream of `*` or `text()` holds much of the document. For `a/..` or `a/text()` it is cheaper
// to walk from the a than to join with that stream, and it need then not be built at all.
#include "lib/Transforms/Statistics.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"

#include <algorithm>
#include <cmath>

namespace xpathc::transforms {
namespace {

/// A walk misses the cache where a scan does not, and costs about this many of its rows.
constexpr double rowsPerWalk = 32;

bool isWalkable(const Op *join) {
  return isPlainJoin(*join) &&
         (join->terms[0].axis == Axis::Parent || join->terms[0].axis == Axis::Child);
}

} // namespace

void walkWildcards(ir::Plan &plan, const PassOptions &options) {
  std::unique_ptr<Statistics> statistics = Statistics::of(options);
  rewriteChains(plan, [&](Chain &chain, Builder &b) {
    const Op &stream = *chain.source;
    if (!stream.is(Opcode::Stream) || !stream.test.localName.empty() || stream.properties.single ||
        (!chain.selections.empty() && isStreamFilter(*chain.selections[0])))
      return;
    auto cost = [&](const Op *join) -> double {
      if (!isWalkable(join))
        return INFINITY;
      if (statistics)
        return statistics->size(join->operands[1]) * rowsPerWalk;
      // Any will do then, and one whose other side has a name is best.
      return join->operands[1]->properties.test.localName.empty() ? 1 : 0;
    };
    auto best = std::ranges::min_element(chain.selections, {}, cost);
    if (best == chain.selections.end() ||
        cost(*best) > (statistics ? statistics->size(&stream) : 1))
      return;
    chain.source = b.walk((*best)->operands[1], ir::inverse((*best)->terms[0].axis), stream.test);
    chain.selections.erase(best);
  });
}

} // namespace xpathc::transforms
