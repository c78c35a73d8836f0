// Emits the loop that runs a chain of selections.
#include "lib/CodeGen/Scan.h"

#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::codegen {
namespace {

class Predicate : public Condition {
public:
  Predicate(Generator &g, const Op &filter) : g_(g), body_(filter.regions[0]) {}

  Bool test(const Node &node) override {
    g_.emitTurn(body_, {node});
    return g_.valueOf<Bool>(body_.yielded());
  }

private:
  Generator &g_;
  const ir::Region &body_;
};

} // namespace

/// The selections, in the order in which they apply.
struct Scan::Chain {
  Chain(const Generator &g, const Op *nodes) {
    for (; g.isFusedSelection(nodes) && !isStreamFilter(*nodes); nodes = nodes->input())
      conditions.push_back(nodes);
    std::ranges::reverse(conditions);
    base = g.isFusedSelection(nodes) ? filteredStreamOf(nodes) : FilteredList{nodes};
  }

  FilteredList base;
  std::vector<const Op *> conditions;
};

void Condition::skip(Scan &scan) { scan.next(); }

Scan::Scan(Generator &g, const Op *nodes) : Scan(g, Chain(g, nodes)) {}

Scan::Scan(Generator &g, const Chain &chain)
    : g_(g), source_(chain.base.source), cursor_(g, source_, listOf(g, source_), {"row", 0}),
      streamFilters_(chain.base.filters), accepted_("accepted", noNode) {
  const List &list = cursor_.list;
  for (auto [first, last] : chain.base.ranges) {
    cursor_.row.set(max(*cursor_.row, cursor_.search(list.start, list.size, first, 0)));
    lastId_ = std::min(last, lastId_.value_or(last));
  }
  if (!chain.base.filters.empty())
    filter_.emplace(g, chain.base.source->test, chain.base.filters);
  if (filter_ && filter_->prefersBlocks() && g.options.vectorize)
    blocks_ = Blocks{{"block", noNode}, {"passing", 0}};

  const NodeTest *stream =
      chain.base.source->is(Opcode::Stream) ? &chain.base.source->test : nullptr;
  for (const Op *op : chain.conditions)
    conditions_.emplace_back(op, op->is(Opcode::SemiJoin) ? makeSemiJoin(g, *op, stream)
                                                          : std::make_unique<Predicate>(g, *op));
}

U32 Scan::position() const {
  U32 start = cursor_.start();
  return lastId_ ? select(start <= *lastId_, start, noNode) : start;
}

Range Scan::rest() const {
  const List &list = cursor_.list;
  U32 last = lastId_ ? cursor_.search(list.start, list.size, *lastId_ + 1, list.size) : list.size;
  return {list, *cursor_.row, max(last, *cursor_.row)};
}

void Scan::forEachIn(const Range &rows, const Consumer &consume) {
  cursor_.row.set(rows.first);
  forEachBefore(cursor_.list.start[rows.last], consume);
}

U32 Scan::seek(U32 from, U32 limit, Search search) {
  cursor_.skipTo(from, search);
  if (filter_ || !conditions_.empty() || g_.counters.areOn())
    block("found",
          [&](Label found) { visit(limit, {}, [&](const Node &) { found.jump(); }, &accepted_); });
  return position();
}

U32 Scan::seekAround(U32 id, U32 limit, Search search) {
  block("found", [&](Label found) {
    visit(limit, Around{id, search}, [&](const Node &) { found.jump(); }, &accepted_);
  });
  return position();
}

/// If `accepted` is given, it holds the last member found, which is not tested a second time.
void Scan::visit(U32 limit, std::optional<Around> around, const Consumer &consume,
                 const Var<uint32_t> *accepted) {
  if (lastId_)
    limit = min(limit, *lastId_ + 1);
  loop("scan", [&](const Loop &rows) {
    auto passOver = [&](const Body &move) {
      move();
      rows.again.jump();
    };
    if (around)
      cursor_.skipEndedBy(around->id, endSearch(around->search));
    if (blocks_)
      findPassingRow(rows, limit);
    Node node = cursor_.node();
    rows.exitIf(node.id >= limit);
    if (!accepted)
      cursor_.tally();
    else if (g_.counters.areOn())
      when(node.id != **accepted, [&] { cursor_.tally(); });
    if (around && blocks_)
      rows.again.jumpIf(node.end() <= around->id);
    if (filter_ && !blocks_)
      when(!filter_->passes(node.row), [&] { passOver([&] { next(); }); });

    block("member", [&](Label member) {
      if (accepted && (!conditions_.empty() || g_.counters.areOn()))
        member.jumpIf(node.id == **accepted);
      for (const Op *filter : streamFilters_)
        g_.counters.add(filter, Counter::Rows, 1);
      for (const auto &[op, condition] : conditions_) {
        when(!condition->test(node), [&] { passOver([&] { condition->skip(*this); }); });
        g_.counters.add(op, Counter::Rows, 1);
      }
      if (accepted)
        accepted->set(node.id);
    });
    consume(node);
    next();
  });
}

/// Keeps a bit for each row of the current block, and goes to the next one that is set.
void Scan::findPassingRow(const Loop &rows, U32 limit) const {
  constexpr uint32_t lowBits = StreamFilter::blockRows - 1;
  const Var<uint32_t> &row = cursor_.row;
  U32 firstRow = *row & ~lowBits;
  when(firstRow != *blocks_->firstRow, [&] {
    blocks_->firstRow.set(firstRow);
    blocks_->passing.set(filter_->blockPasses(firstRow));
  });
  U32 ahead = *blocks_->passing >> (*row & lowBits);
  when(ahead == 0, [&] {
    row.set(min(firstRow + StreamFilter::blockRows, cursor_.list.size));
    rows.exitIf(cursor_.start() >= limit);
    rows.again.jump();
  });
  row.set(min(*row + trailingZeros(ahead), cursor_.list.size));
}

} // namespace xpathc::codegen
