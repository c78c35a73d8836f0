// Lists the passes in their order.
#include "lib/Transforms/Rewrite.h"
#include "xpathc/IR/Verifier.h"

namespace xpathc {
namespace transforms {

// Each is in the file of its name.
void fold(ir::Plan &, const PassOptions &);
void planRows(ir::Plan &, const PassOptions &);
void lookUpKeys(ir::Plan &, const PassOptions &);
void joinHolistically(ir::Plan &, const PassOptions &);
void joinOnValues(ir::Plan &, const PassOptions &);
void foldAlongAxes(ir::Plan &, const PassOptions &);
void memoize(ir::Plan &, const PassOptions &);
void hoist(ir::Plan &, const PassOptions &);
void minimizeTwigs(ir::Plan &, const PassOptions &);
void useValueIndex(ir::Plan &, const PassOptions &);
void prunePaths(ir::Plan &, const PassOptions &);
void walkWildcards(ir::Plan &, const PassOptions &);
void usePrimeLabels(ir::Plan &, const PassOptions &);
void orderJoins(ir::Plan &, const PassOptions &);
void avoidStacks(ir::Plan &, const PassOptions &);
void gallop(ir::Plan &, const PassOptions &);
void joinDensely(ir::Plan &, const PassOptions &);

} // namespace transforms

std::span<const Pass> pipeline() {
  using namespace transforms;
  static constexpr Pass passes[] = {
      {"fold", "fold constants and empty sets", fold},
      {"plan-rows", "join the core of rows as the strategy says", planRows},
      {"hoist", "move what does not vary out of loops", hoist},
      {"look-up-keys", "find equal values for an outer loop in a hash table", lookUpKeys},
      {"join-on-values", "compare sets through hash tables, or by their extremes", joinOnValues},
      {"fold-along-axes", "keep running sums and extremes along the order axes", foldAlongAxes},
      {"memoize", "compute once what many nodes ask of one ancestor", memoize},
      {"hoist", "move what does not vary out of loops", hoist},
      {"minimize-twigs", "drop branches that other branches imply", minimizeTwigs},
      {"use-value-index", "look values up in a stored document's index", useValueIndex},
      {"prune-paths", "answer joins from the path summary", prunePaths},
      {"fold", "fold constants and empty sets", fold},
      {"join-holistically", "gather semi-joins into holistic joins, if the strategy says so",
       joinHolistically},
      {"walk-wildcards", "walk to children and parents that have no name", walkWildcards},
      {"use-prime-labels", "test for children by their primes", usePrimeLabels},
      {"order-joins", "join with the smallest sets first", orderJoins},
      {"avoid-stacks", "merge without a stack where names do not nest", avoidStacks},
      {"gallop", "search exponentially where one side is much smaller", gallop},
      {"join-densely", "read both sides in vector loops where a merge would skip little",
       joinDensely},
  };
  return passes;
}

void runPass(const Pass &pass, ir::Plan &plan, const PassOptions &options) {
  pass.run(plan, options);
  transforms::removeUnused(plan.body);
  ir::verify(plan);
}

void optimize(ir::Plan &plan, const PassOptions &options) {
  for (const Pass &pass : pipeline())
    runPass(pass, plan, options);
}

} // namespace xpathc
