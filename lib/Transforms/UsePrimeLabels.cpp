// Tests for children by child prime labels (Alsubai, section 6.3). There a label only skips useless
// nodes ahead of the join. Here it also replaces the join with a leaf, since a label that is not 0
// says exactly which names the children have. `a[b/c]` keeps its join: the b may lack a c.
#include "lib/Transforms/Statistics.h"

#include "xpathc/IR/Rows.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

/// A filter that only goes ahead of a join must drop more than this share to pay for itself.
constexpr double leastDroppedShare = 0.3;

/// If more than this share passes, branches are predicted well enough without vectors.
constexpr double greatestSparseShare = 0.95;

class Labeler {
public:
  Labeler(ir::Plan &plan, const Statistics *statistics, Chain &chain)
      : plan_(plan), statistics_(statistics), chain_(chain), stream_(chain.source->test) {}

  void run() {
    for (Op *join : std::vector(chain_.selections))
      if (join->is(Opcode::SemiJoin) && !join->has(Flag::IfOverflow))
        label(*join);

    // Only a node with such a child can be the parent of what the user keeps.
    const Op *user = chain_.user;
    if (user && isPlainJoin(*user) && user->terms[0].axis == Axis::Parent &&
        user->operands[1] == chain_.oldTop && user->properties.test.isOneName())
      addIfSelective({{.child = user->properties.test}});
    if (user && user->is(Opcode::Holistic))
      labelPatternNode(*user);
    if (user && user->is(Opcode::PartialJoin) && user->axis == Axis::Child &&
        !user->has(Flag::Outer) && user->input() == chain_.oldTop)
      if (const NodeTest &child = columnsOf(*user->operands[1])[0].candidates->properties.test;
          child.isOneName())
        addIfSelective({{.child = child}});
  }

private:
  /// The thesis's getElement: the stream passes over a node that lacks one of the pattern's
  /// children.
  void labelPatternNode(const Op &join) {
    uint32_t node = std::ranges::find(join.operands, chain_.oldTop) - join.operands.begin();
    for (uint32_t child : ir::childrenOf(join.pattern, node)) {
      const NodeTest &test = join.operands[child]->properties.test;
      if (join.pattern[child].axis == Axis::Child && !join.pattern[child].followsPosition &&
          test.isOneName())
        add(makeFilter({{.child = test}}));
    }
  }

  void label(Op &join) {
    std::vector<ir::Term> terms;
    bool settles = true;
    for (size_t index = 0; index < join.terms.size(); ++index) {
      const Op *other = join.operands[index + 1];
      bool isLeaf = other->is(Opcode::Stream);
      if (join.terms[index].axis != Axis::Child || !other->properties.test.isOneName() ||
          (join.terms[index].negated && !isLeaf))
        return;
      terms.push_back({.negated = join.terms[index].negated, .child = other->properties.test});
      settles &= isLeaf;
    }
    if (!settles) {
      addIfSelective(std::move(terms));
      return;
    }
    add(makeFilter(std::move(terms)));
    if (statistics_ && !statistics_->mayOverflow(stream_))
      std::erase(chain_.selections, &join);
    else
      join.flags.add(Flag::IfOverflow);
  }

  Op *makeFilter(std::vector<ir::Term> terms) {
    return plan_.allocate({.opcode = Opcode::LabelFilter, .terms = std::move(terms)});
  }

  /// Of the rows that pass the filters so far.
  double shareOf(Op *filter) const {
    std::vector<const Op *> filters(chain_.selections.begin(), chain_.selections.end());
    double before = statistics_->filteredSize(stream_, filters);
    filters.push_back(filter);
    return statistics_->filteredSize(stream_, filters) / std::max(before, 1.0);
  }

  void addIfSelective(std::vector<ir::Term> terms) {
    Op *filter = makeFilter(std::move(terms));
    if (!statistics_ || shareOf(filter) < 1 - leastDroppedShare)
      add(filter);
  }

  void add(Op *filter) {
    if (!statistics_ || shareOf(filter) <= greatestSparseShare)
      filter->flags.add(Flag::Sparse);
    chain_.addStreamFilter(filter);
  }

  ir::Plan &plan_;
  const Statistics *statistics_;
  Chain &chain_;
  const NodeTest &stream_;
};

/// Sampling a chain takes time for each of its filters, and few labels hold more primes than this.
constexpr size_t longestChain = 32;

} // namespace

void usePrimeLabels(ir::Plan &plan, const PassOptions &options) {
  if (!options.primeLabels)
    return;
  std::unique_ptr<Statistics> statistics = Statistics::of(options);
  rewriteChains(plan, [&](Chain &chain, Builder &) {
    const Op &source = *chain.source;
    if (source.is(Opcode::Stream) && source.test.kinds == kindSet(NodeKind::Element) &&
        chain.selections.size() <= longestChain)
      Labeler(plan, statistics.get(), chain).run();
  });
}

} // namespace xpathc::transforms
