// Chooses exponential search for the side of a join that is much larger than the other, as in
// Barbay's search of index-trees. Where sizes are unknown it is the safe choice, as it is never
// much slower than a linear search.
#include "lib/Transforms/Statistics.h"

namespace xpathc::transforms {
namespace {

/// A linear search passes this many rows in about the time of one exponential search.
constexpr double rowsPerSearch = 128;

} // namespace

void gallop(ir::Plan &plan, const PassOptions &options) {
  std::unique_ptr<Statistics> statistics = Statistics::of(options);
  rewrite(plan, [&](Op &op, Builder &) {
    if (!op.is(Opcode::SemiJoin))
      return nullptr;
    auto isMuchLarger = [&](const Op *large, const Op *small) {
      return !statistics || statistics->rows(large) > statistics->size(small) * rowsPerSearch;
    };
    for (const Op *other : std::span(op.operands).subspan(1)) {
      if (isPlainJoin(op) && isMuchLarger(op.input(), other))
        op.flags.add(Flag::GallopKept);
      if (isMuchLarger(other, op.input()))
        op.flags.add(Flag::GallopOther);
    }
    return nullptr;
  });
}

} // namespace xpathc::transforms
