// Orders the joins on one set. A join with a small stream fails most often and skips furthest, so
// it goes first. Joins that cannot skip follow, and whatever reads values comes last.
#include "lib/Transforms/Statistics.h"

#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

enum class Tier : uint8_t { StreamFilter, SkippingJoin, OtherJoin, ReadsValues, Settled };

bool hasFilter(const Op *nodes) {
  for (; isSelection(*nodes); nodes = nodes->input())
    if (nodes->is(Opcode::Filter))
      return true;
  return false;
}

Tier tierOf(const Op &op) {
  if (op.is(Opcode::Filter))
    return Tier::ReadsValues;
  if (!op.is(Opcode::SemiJoin))
    return Tier::StreamFilter;
  if (op.has(Flag::IfOverflow))
    return Tier::Settled;
  if (std::ranges::any_of(std::span(op.operands).subspan(1), hasFilter))
    return Tier::ReadsValues;
  return isPlainJoin(op) ? Tier::SkippingJoin : Tier::OtherJoin;
}

} // namespace

void orderJoins(ir::Plan &plan, const PassOptions &options) {
  std::unique_ptr<Statistics> statistics = Statistics::of(options);
  rewriteChains(plan, [&](Chain &chain, Builder &) {
    // Ties keep the order of the query.
    std::vector<std::tuple<Tier, double, size_t, Op *>> ranked;
    for (Op *op : chain.selections) {
      Tier tier = tierOf(*op);
      double size =
          statistics && tier == Tier::SkippingJoin ? statistics->size(op->operands[1]) : 0;
      ranked.emplace_back(tier, size, ranked.size(), op);
    }
    std::ranges::sort(ranked);
    for (size_t index = 0; index < ranked.size(); ++index)
      chain.selections[index] = std::get<Op *>(ranked[index]);
  });
}

} // namespace xpathc::transforms
