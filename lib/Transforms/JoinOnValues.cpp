// Compares two sets of nodes without trying every pair. What this makes of a side that does not
// vary is then hoisted or memoized.
#include "lib/Transforms/Routes.h"

#include "xpathc/IR/Axes.h"

namespace xpathc::transforms {
namespace {

using ir::Comparison;

/// Some a is less than some b if the least a is less than the greatest b. That skips NaN, which
/// min() and max() do not.
Op *compareExtremes(const Op &pair, Builder &b) {
  bool isLess = pair.comparison == Comparison::Less || pair.comparison == Comparison::LessEqual;
  Op *left = b.create(isLess ? Opcode::Least : Opcode::Greatest, {pair.operands[0]});
  Op *right = b.create(isLess ? Opcode::Greatest : Opcode::Least, {pair.operands[1]});
  return b.compare(pair.comparison, left, right);
}

/// For `. = preceding::k`: one table of all the k by value says whether one of them is on the axis.
Op *probeByOrder(Op *probing, const Route &route, Builder &b) {
  const Op &step = *route.origin;
  Op *table = b.loop(
      Opcode::KeyTable, candidatesOf(step), [&](Op *node) { return route.replay(b, node); },
      ir::isSiblingAxis(step.axis) ? ir::FlagSet{Flag::PerParent} : ir::FlagSet{});
  return b.someValue(probing, [&](Op *value) {
    return b.create({.opcode = Opcode::KeyReaches,
                     .operands = {table, step.input(), value},
                     .axis = step.axis});
  });
}

/// How long a table of this side would stay of use: the greater, the longer.
int lifetimeOf(Op *nodes, const Op &pair, const ir::Uses &uses) {
  if (uses.neededDepthOf(nodes) == 0)
    return INT32_MAX;
  if (routeFromAncestors(nodes, uses).origin)
    return INT32_MAX - 1;
  return static_cast<int>(uses.depthOf(&pair) - uses.neededDepthOf(nodes));
}

Op *compareForEquality(const Op &pair, const ir::Uses &uses, Builder &b) {
  Op *probing = pair.operands[0];
  Op *built = pair.operands[1];
  for (int side = 0; side < 2 && pair.comparison == Comparison::Equal; ++side) {
    if (Route route = routeFromFarStep(built, uses);
        route.origin && !ir::isAncestorAxis(route.origin->axis))
      return probeByOrder(probing, route, b);
    std::swap(probing, built);
  }

  if (lifetimeOf(probing, pair, uses) > lifetimeOf(built, pair, uses))
    std::swap(probing, built);
  bool isReused = lifetimeOf(built, pair, uses) > 0;
  if (!isReused && probing->properties.single)
    std::swap(probing, built);
  if (built->properties.single && (!isReused || built->type == ir::Type::Node)) {
    return b.someValue(built, [&](Op *one) {
      return b.someValue(probing,
                         [&](Op *value) { return b.compare(pair.comparison, value, one); });
    });
  }
  Op *table = b.create(Opcode::ValueTable, {built});
  return b.someValue(probing, [&](Op *value) {
    return b.compare(pair.comparison, table, value, Opcode::TableHas);
  });
}

} // namespace

void joinOnValues(ir::Plan &plan, const PassOptions &) {
  ir::Uses uses(plan);
  rewrite(plan, [&](Op &op, Builder &b) -> Op * {
    if (!op.is(Opcode::SomePair))
      return nullptr;
    return op.comparison > Comparison::NotEqual ? compareExtremes(op, b)
                                                : compareForEquality(op, uses, b);
  });
}

} // namespace xpathc::transforms
