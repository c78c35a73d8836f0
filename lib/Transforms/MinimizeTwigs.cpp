// Drops each branch of a twig that another implies, found by a containment mapping as in
// Amer-Yahia, Cho, Lakshmanan and Srivastava's minimization of tree patterns. `a[b][b/c]` loses
// `[b]`, and `a[.//b]/b` loses its predicate. `a[b][.//b/c]` loses nothing: the b with a c may lie
// deeper.
#include "lib/Transforms/Rewrite.h"

#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

/// How many comparisons each join may cost, which keeps the pass linear.
constexpr int budgetPerJoin = 256;

/// That `axis` leads to a node of `nodes`.
struct Branch {
  Axis axis;
  const Op *nodes;
};

Branch branchOf(const Op &join, size_t index) {
  return {join.terms[index].axis, join.operands[index + 1]};
}

class Prover {
public:
  /// No proof may lean on a join with `excluded`, which is about to change.
  explicit Prover(const Op *excluded) : excluded_(excluded) {}

  bool isExhausted() const { return budget_ <= 0; }

  /// Whether every node that `strong` keeps is kept by `weak`.
  bool implies(const Op &strong, const Op &weak) {
    if (!strong.is(Opcode::SemiJoin) || std::ranges::count(strong.operands, excluded_))
      return false;
    for (size_t index = 0; index < strong.terms.size(); ++index)
      if (!implies(branchOf(strong, index), strong.terms[index].negated, weak))
        return false;
    return true;
  }

  bool implies(Branch strong, bool negated, const Op &weak) {
    for (size_t index = 0; index < weak.terms.size() && !isExhausted(); ++index) {
      Branch other = branchOf(weak, index);
      --budget_;
      if (weak.terms[index].negated == negated &&
          (negated ? implies(other, strong) : implies(strong, other)))
        return true;
    }
    return false;
  }

private:
  bool implies(Branch strong, Branch weak) {
    if (--budget_ <= 0)
      return false;
    Axis step = weak.axis == Axis::Descendant ? Axis::Child : Axis::Parent;
    bool isTransitive = weak.axis == Axis::Descendant || weak.axis == Axis::Ancestor;
    if (strong.axis != weak.axis && !(isTransitive && strong.axis == step))
      return false;
    if (isSubset(strong.nodes, weak.nodes))
      return true;
    for (const Op *op = strong.nodes; isTransitive && isSelection(*op) && !isExhausted();
         op = op->input())
      if (isPlainJoin(*op) && op->operands[1] != excluded_ && implies(branchOf(*op, 0), weak))
        return true;
    return false;
  }

  bool isSubset(const Op *part, const Op *whole) {
    for (; whole->is(Opcode::SemiJoin); whole = whole->input()) {
      const Op *op = part;
      while (isSelection(*op) && !isExhausted() && !implies(*op, *whole))
        op = op->input();
      if (!isSelection(*op) || isExhausted())
        return false;
    }
    return whole->is(Opcode::Stream) && whole->test.covers(part->properties.test);
  }

  const Op *excluded_;
  int budget_ = budgetPerJoin;
};

/// If the chain's nodes serve only as the parents or ancestors of others, those others are a
/// branch.
std::optional<Branch> branchToUser(const Chain &chain, const ir::Uses &uses) {
  const Op *user = chain.user;
  if (!user || !isPlainJoin(*user) || user->operands[1] != chain.oldTop)
    return std::nullopt;
  Axis up = user->terms[0].axis;
  if (up != Axis::Parent && up != Axis::Ancestor)
    return std::nullopt;
  const Op *top = user;
  while (uses.hasOneUse(top) && isSelection(*uses.usersOf(top)[0]) &&
         uses.usersOf(top)[0]->input() == top)
    top = uses.usersOf(top)[0];
  return Branch{up == Axis::Parent ? Axis::Child : Axis::Descendant, top};
}

} // namespace

void minimizeTwigs(ir::Plan &plan, const PassOptions &) {
  ir::Uses uses(plan);
  rewriteChains(plan, [&](Chain &chain, Builder &) {
    std::optional<Branch> toUser = branchToUser(chain, uses);
    std::vector<Op *> &selections = chain.selections;
    for (size_t index = selections.size(); index-- > 0;) {
      const Op &join = *selections[index];
      Prover prover(chain.oldTop);
      auto decides = [&](const Op *other) {
        return prover.isExhausted() || (other != &join && prover.implies(*other, join));
      };
      bool isImplied =
          join.is(Opcode::SemiJoin) && ((toUser && prover.implies(*toUser, false, join)) ||
                                        std::ranges::any_of(selections, decides));
      if (isImplied && !prover.isExhausted())
        selections.erase(selections.begin() + index);
    }
  });
}

} // namespace xpathc::transforms
