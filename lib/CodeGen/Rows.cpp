// Loops over rows, and fills tables of words.
#include "lib/CodeGen/Rows.h"

#include "xpathc/IR/Rows.h"

namespace xpathc::codegen {

Records::Records(Generator &g, uint32_t width)
    : Records(once([&] { return RUNTIME(new_records)(g.frame(), width); }), width) {
  truncate(0);
}

Words Records::at(U32 index) const {
  return list_.get(&RecordList::words).at(index.to<uint64_t>() * width_);
}

Words Records::append() const {
  U32 index = size();
  when(
      index == list_.get(&RecordList::capacity), [&] { RUNTIME(grow_records)(list_); },
      Likelihood::Rare);
  truncate(index + 1);
  return at(index);
}

void Records::append(std::span<const U32> words) const {
  Words record = append();
  for (uint32_t index = 0; index < words.size(); ++index)
    record.at(U32(index)).store(words[index]);
}

void forEachMatch(Generator &g, const Op &join, const RowConsumer &consume) {
  RowConsumer counted = [&](const Row &row) {
    g.counters.add(&join, Counter::Rows, 1);
    consume(row);
  };
  if (join.has(Flag::IndexTree))
    searchIndexTrees(g, join, counted);
  else if (join.has(Flag::TwigStack))
    runTwigStack(g, join, counted);
  else
    runTwigPrime(g, join, counted);
}

void emitRowLoop(Generator &g, const Op &loop) {
  const Op &rows = *loop.input();
  if (rows.is(Opcode::Match))
    throw Error("match has no code of its own: run the pass plan-rows first");
  std::vector<ir::RowColumn> columns = ir::columnsOf(rows);
  RowConsumer runBody = [&](const Row &row) {
    for (size_t index = 0; index < row.size(); ++index) {
      const Op *argument = loop.regions[0].arguments[index];
      if (const Op *grouper = columns[index].grouper)
        g.define(argument, Range{List::of(g.valueOf<Ptr<NodeList>>(grouper)), row[index].node.id,
                                 *row[index].groupEnd});
      else
        g.define(argument, row[index].node);
    }
    g.emitTurn(loop.regions[0], {});
  };
  if (rows.is(Opcode::Holistic))
    forEachMatch(g, rows, runBody);
  else
    forEachJoinedRow(g, rows, runBody);
}

} // namespace xpathc::codegen
