// Looks a value up in a stored document's value index, in place of comparing it with each node of a
// stream. Only equality of strings can be looked up: `@id = 7` also holds for "07".
#include "lib/Transforms/Rewrite.h"

#include "runtime/Store/Store.h"
#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

/// The string that a filter wants its node to equal, if that is all that it asks.
Op *wantedValue(const Op *filter) {
  if (!filter->is(Opcode::Filter))
    return nullptr;
  const ir::Region &body = filter->regions[0];
  const Op &test = *body.yielded();
  if (!test.is(Opcode::Compare) || test.comparison != ir::Comparison::Equal)
    return nullptr;
  for (size_t side = 0; side < 2; ++side) {
    const Op *own = test.operands[side];
    Op *other = test.operands[1 - side];
    if (own->is(Opcode::StringValue) && own->input() == body.arguments[0] &&
        !std::ranges::count(body.ops, other))
      return other;
  }
  return nullptr;
}

} // namespace

void useValueIndex(ir::Plan &plan, const PassOptions &options) {
  if (!options.valueIndex)
    return;
  rewriteChains(plan, [&](Chain &chain, Builder &b) {
    const NodeTest &test = chain.source->test;
    auto filter = std::ranges::find_if(chain.selections, wantedValue);
    if (!chain.source->is(Opcode::Stream) || !test.isOneName() ||
        filter == chain.selections.end() || isStreamFilter(*chain.selections[0]) ||
        (options.document && !options.document->hasValueIndex(test)))
      return;
    chain.source =
        b.create({.opcode = Opcode::ValueLookup, .operands = {wantedValue(*filter)}, .test = test});
    chain.selections.erase(filter);
  });
}

} // namespace xpathc::transforms
