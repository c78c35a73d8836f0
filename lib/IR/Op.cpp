// Walks over operators.
#include "xpathc/IR/Op.h"

namespace xpathc::ir {

Comparison mirrored(Comparison comparison) {
  switch (comparison) {
  case Comparison::Less:
    return Comparison::Greater;
  case Comparison::LessEqual:
    return Comparison::GreaterEqual;
  case Comparison::Greater:
    return Comparison::Less;
  case Comparison::GreaterEqual:
    return Comparison::LessEqual;
  default:
    return comparison;
  }
}

void forEachOp(const Region &region, const std::function<void(Op &)> &visit) {
  for (Op *op : region.ops) {
    visit(*op);
    for (const Region &inner : op->regions)
      forEachOp(inner, visit);
  }
}

} // namespace xpathc::ir
