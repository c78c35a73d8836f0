// Rebuilds regions operator by operator, or chain by chain.
#include "lib/Transforms/Rewrite.h"

#include "xpathc/IR/OpInfo.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace xpathc::transforms {
namespace {

class Rewriter {
public:
  /// `place` appends the operator, or other ones, and returns what stands for it from then on.
  Rewriter(ir::Plan &plan, Rule place) : plan_(plan), place_(std::move(place)) {}

  void run(ir::Region &region) {
    std::vector<Op *> ops = std::exchange(region.ops, {});
    Builder b(plan_, region.ops);
    for (Op *op : ops) {
      for (Op *&operand : op->operands)
        if (auto replaced = replacements_.find(operand); replaced != replacements_.end())
          operand = replaced->second;
      inferArguments(*op);
      for (ir::Region &inner : op->regions)
        run(inner);
      infer(*op);
      if (Op *replacement = place_(*op, b); replacement != op)
        replacements_[op] = replacement;
    }
  }

private:
  ir::Plan &plan_;
  Rule place_;
  std::unordered_map<const Op *, Op *> replacements_;
};

/// The selections that a later selection of the same region continues.
void findLinks(const ir::Region &region, const ir::Uses &uses,
               std::unordered_set<const Op *> &links) {
  std::unordered_set<const Op *> here;
  for (const Op *op : region.ops) {
    if (isSelection(*op) && here.contains(op->input()) && uses.hasOneUse(op->input()))
      links.insert(op->input());
    if (isSelection(*op))
      here.insert(op);
    for (const ir::Region &inner : op->regions)
      findLinks(inner, uses, links);
  }
}

void keepUsed(ir::Region &region, std::unordered_set<const Op *> &used) {
  auto isUnused = [&](const Op *op) { return op->type != ir::Type::None && !used.contains(op); };
  for (auto op = region.ops.rbegin(); op != region.ops.rend(); ++op) {
    if (isUnused(*op))
      continue;
    used.insert((*op)->operands.begin(), (*op)->operands.end());
    for (ir::Region &inner : (*op)->regions)
      keepUsed(inner, used);
  }
  std::erase_if(region.ops, isUnused);
}

} // namespace

void rewrite(ir::Plan &plan, const Rule &rule) {
  auto place = [&](Op &op, Builder &b) {
    if (Op *replacement = rule(op, b))
      return replacement;
    infer(op);
    b.append(&op);
    return &op;
  };
  Rewriter(plan, place).run(plan.body);
}

void Chain::addStreamFilter(Op *filter) {
  filter->operands = {source};
  selections.insert(
      std::ranges::find_if_not(selections, [](const Op *op) { return isStreamFilter(*op); }),
      filter);
}

void rewriteChains(ir::Plan &plan, const std::function<void(Chain &, Builder &)> &rule,
                   const std::function<void(Op *top)> &linked) {
  ir::Uses uses(plan);
  std::unordered_set<const Op *> links;
  findLinks(plan.body, uses, links);

  auto place = [&](Op &op, Builder &b) {
    if (links.contains(&op))
      return &op;
    Chain chain{.source = &op, .oldTop = &op};
    chain.user = uses.hasOneUse(&op) ? uses.usersOf(&op)[0] : nullptr;
    if (isSelection(op)) {
      do {
        chain.selections.push_back(chain.source);
        chain.source = chain.source->input();
      } while (links.erase(chain.source));
      std::ranges::reverse(chain.selections);
    } else {
      b.append(&op);
      bool startsChain = chain.user && isSelection(*chain.user) && chain.user->input() == &op;
      if (!op.is(Opcode::Stream) || !chain.user || startsChain)
        return &op;
    }

    rule(chain, b);
    Op *top = chain.source;
    for (Op *selection : chain.selections) {
      selection->operands[0] = std::exchange(top, selection);
      inferArguments(*selection);
      infer(*selection);
      b.append(selection);
    }
    if (linked)
      linked(top);
    return top;
  };
  Rewriter(plan, place).run(plan.body);
}

void removeUnused(ir::Region &region) {
  std::unordered_set<const Op *> used;
  keepUsed(region, used);
}

Op *clone(Builder &b, const Op &op, Substitutes &substitutes) {
  Op copy = op;
  for (Op *&operand : copy.operands)
    if (auto found = substitutes.find(operand); found != substitutes.end())
      operand = found->second;
  copy.regions.clear();

  std::vector<Builder::Body> bodies;
  bodies.reserve(op.regions.size());
  for (const ir::Region &region : op.regions) {
    bodies.emplace_back([&](Builder::Arguments arguments) {
      for (size_t index = 0; index < arguments.size(); ++index)
        substitutes[region.arguments[index]] = arguments[index];
      for (const Op *inner : region.ops)
        clone(b, *inner, substitutes);
      return nullptr;
    });
  }
  Op *created = b.create(std::move(copy), bodies);
  return substitutes[&op] = created;
}

bool isPlainJoin(const Op &op) {
  return op.is(Opcode::SemiJoin) && op.terms.size() == 1 && !op.terms[0].negated;
}

} // namespace xpathc::transforms
