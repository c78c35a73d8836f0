// Joins two variables on their values through a hash table. In `for $a in A, $b in B where $a/x =
// $b/y` the filter on B would run for each $a. One table of B by y replaces it. That needs B, and
// the key, to be the same for each $a: `$b in $a/b` stays a filter.
#include "lib/Transforms/Rewrite.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

using ir::Type;

/// `left = right`, where each is nodes or a scalar.
struct Equality {
  Op *left = nullptr;
  Op *right = nullptr;
  bool isNumeric = false;
};

bool comparesForEquality(const Op *op) {
  return (op->is(Opcode::Compare) || op->is(Opcode::SomePair)) &&
         op->comparison == ir::Comparison::Equal && op->input()->type != Type::Bool;
}

std::optional<Equality> asEquality(Op *condition) {
  if (comparesForEquality(condition))
    return Equality{condition->operands[0], condition->operands[1],
                    condition->input()->type == Type::Number};

  // This is how nodes are compared with a scalar.
  if (!condition->is(Opcode::Exists) || !condition->input()->is(Opcode::Filter))
    return std::nullopt;
  const Op &filter = *condition->input();
  const ir::Region &body = filter.regions[0];
  Op *test = body.yielded();
  if (!test->is(Opcode::Compare) || !comparesForEquality(test) ||
      std::ranges::count(body.ops, test->operands[1]))
    return std::nullopt;
  bool isNumeric = test->input()->is(Opcode::ToNumber);
  const Op *value = isNumeric ? test->input()->input() : test->input();
  if (!value->is(Opcode::StringValue) || value->input() != body.arguments[0] ||
      test->operands[1] == value->input())
    return std::nullopt;
  return Equality{filter.input(), test->operands[1], isNumeric};
}

Op *lookUp(const Op &filter, const Equality &equality, Builder &b) {
  const ir::Region &body = filter.regions[0];
  auto keysOf = [&](Op *node) {
    Substitutes substitutes{{body.arguments[0], node}};
    for (const Op *op : std::span(body.ops).first(body.ops.size() - 1))
      clone(b, *op, substitutes);
    Op *keys = substitutes.at(equality.left);
    return holdsNodes(keys->type) ? keys : b.convert(keys, Type::String);
  };
  Op *table = b.loop(Opcode::KeyTable, filter.input(), keysOf,
                     equality.isNumeric ? ir::FlagSet{Flag::Numeric} : ir::FlagSet{});
  auto find = [&](Op *value) {
    Op *key = b.convert(equality.isNumeric ? b.convert(value, Type::Number) : value, Type::String);
    return b.create(
        {.opcode = Opcode::KeyLookup, .operands = {table, key}, .test = filter.properties.test});
  };
  return equality.right->type == Type::Nodes ? b.loop(Opcode::FlatMap, equality.right, find)
                                             : find(equality.right);
}

} // namespace

void lookUpKeys(ir::Plan &plan, const PassOptions &) {
  ir::Uses uses(plan);
  auto keyedEquality = [&](const Op &filter) -> std::optional<Equality> {
    std::optional<Equality> equality;
    if (filter.is(Opcode::Filter) && !filter.properties.atomic)
      equality = asEquality(filter.regions[0].yielded());
    unsigned depth = uses.depthOf(&filter) + 1;
    if (equality && !uses.dependsOnlyOn(equality->left, depth))
      std::swap(equality->left, equality->right);
    bool isKeyed = equality && uses.dependsOnlyOn(equality->left, depth) &&
                   uses.depthOf(equality->right) < depth && uses.neededDepthOf(equality->right) > 0;
    return isKeyed ? equality : std::nullopt;
  };

  rewriteChains(plan, [&](Chain &chain, Builder &b) {
    auto keyed = std::ranges::find_if(chain.selections,
                                      [&](const Op *op) { return keyedEquality(*op).has_value(); });
    bool isFixed = uses.depthOf(chain.source) == 0 && !uses.usersOf(chain.source).empty();
    if (keyed == chain.selections.end() || !isFixed)
      return;
    Op &filter = **keyed;
    filter.operands[0] = chain.source;
    chain.source = lookUp(filter, *keyedEquality(filter), b);
    chain.selections.erase(keyed);
  });
}

} // namespace xpathc::transforms
