// Moves each operator out of the loops whose arguments it does not depend on. An absolute path in a
// predicate is then evaluated once, and so is the list that a step searches.
//
// The operator then runs even if its branch is never taken. That is safe but for a computed
// regular expression that is wrong, which XPath lets an optimizer report early.
#include "lib/Transforms/Rewrite.h"

#include "xpathc/IR/OpInfo.h"

#include <utility>

namespace xpathc::transforms {
namespace {

class Hoister {
public:
  explicit Hoister(const ir::Plan &plan) : uses_(plan) {}

  void run(ir::Region &region) {
    size_t depth = homes_.size();
    for (Op *op : std::exchange(region.ops, {})) {
      unsigned needed = uses_.neededDepthOf(op);
      bool moves = needed < depth && op->type != ir::Type::None;
      std::vector<Op *> &home = moves ? *homes_[needed] : region.ops;

      // What leaves a loop that has itself moved must land before it, in its new place.
      std::vector<std::vector<Op *> *> outer = homes_;
      for (size_t index = needed; moves && index < depth; ++index)
        homes_[index] = &home;
      if (isLoop(*op))
        homes_.push_back(&home);
      for (ir::Region &inner : op->regions)
        run(inner);
      homes_ = std::move(outer);
      home.push_back(op);
    }
  }

private:
  ir::Uses uses_;
  /// For each enclosing loop, the region that it stands in, which is built up to that loop.
  std::vector<std::vector<Op *> *> homes_;
};

} // namespace

void hoist(ir::Plan &plan, const PassOptions &) { Hoister(plan).run(plan.body); }

} // namespace xpathc::transforms
