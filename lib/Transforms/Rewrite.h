// The walks that passes are written with.
#pragma once

#include "xpathc/IR/Builder.h"
#include "xpathc/IR/Uses.h"
#include "xpathc/Transforms/Passes.h"

#include <unordered_map>

namespace xpathc::transforms {

using ir::Builder;
using ir::Flag;
using ir::Op;
using ir::Opcode;

/// Returns what takes the operator's place, or null to keep it, changed or not. What the builder
/// creates goes just before it.
using Rule = std::function<Op *(Op &, Builder &)>;

/// Applies the rule to each operator once, after its operands and its regions.
void rewrite(ir::Plan &plan, const Rule &rule);

/// Selections of which each is the only user of the one before, so that any order will do.
struct Chain {
  Op *source = nullptr;
  std::vector<Op *> selections;

  /// The only user of the last one, as the plan was before the pass. Null if there are more.
  const Op *user = nullptr;
  const Op *oldTop = nullptr;

  /// Puts a filter on the stream's own columns after those that are there. It must be in no region.
  void addStreamFilter(Op *filter);
};

/// Lets the rule change each chain, and then links it up again. A stream with no selections on it
/// is a chain too. `linked` then gets its new last operator.
void rewriteChains(ir::Plan &plan, const std::function<void(Chain &, Builder &)> &rule,
                   const std::function<void(Op *top)> &linked = {});

void removeUnused(ir::Region &region);

using Substitutes = std::unordered_map<const Op *, Op *>;

/// A copy of `op`, regions and all, with the values in `substitutes` in place of their keys.
Op *clone(Builder &b, const Op &op, Substitutes &substitutes);

/// Whether it is a semi_join with one term, which is not negated.
bool isPlainJoin(const Op &op);

} // namespace xpathc::transforms
