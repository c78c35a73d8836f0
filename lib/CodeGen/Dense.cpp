// Selections that settle a whole list at a time. Each makes a mask of its input's rows, and copies
// the columns that are wanted of those rows. What is wanted is known from the top, so a join first
// reads its kept side, and then only the stretch of the other side that this can reach.
#include "lib/CodeGen/Dense.h"

#include "lib/CodeGen/Scan.h"
#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"

namespace xpathc::codegen {
namespace {

/// What a user needs of a set. It may be given more.
struct Demand {
  ColumnSet columns = AllColumns;
  std::optional<U32> from;  ///< The least id.
  std::optional<U32> limit; ///< What all ids are less than.
  bool isPart = false;      ///< Only the frame's part of the rows.

  Demand with(ColumnSet more) const { return {columns | more, from, limit, isPart}; }
};

bool looksDown(Axis axis) { return axis == Axis::Child || ir::isDescendantAxis(axis); }

/// Whether all that a join looks at comes before the end of its last kept node.
bool reachesToLastEnd(const Op &join) {
  return looksDown(join.terms[0].axis) && join.input()->properties.flat;
}

class DenseReader {
public:
  explicit DenseReader(Generator &g) : g_(g) {}

  Range read(const Op *nodes, const Demand &demand) {
    if (!isSelection(*nodes) || g_.isStored(nodes))
      return countLabels(nodes, narrow(Range::of(listOf(g_, nodes)), demand));
    if (isStreamFilter(*nodes))
      return readStream(nodes, demand);
    if (nodes->is(Opcode::Filter))
      return filter(*nodes, demand);
    return nodes->has(Flag::Dense) ? join(*nodes, demand) : scanIntoList(nodes, demand);
  }

private:
  Range countLabels(const Op *source, const Range &rows) const {
    g_.counters.add(source, Counter::Labels, rows.size());
    return rows;
  }

  Range countRows(const Op &op, const List &list) const {
    g_.counters.add(&op, Counter::Rows, list.size);
    g_.counters.raise(&op, Counter::Entries, list.size);
    return Range::of(list);
  }

  static Range cut(const Range &rows, std::optional<U32> from, std::optional<U32> limit) {
    auto rowOf = [&](U32 id, U32 guess) {
      return max(RUNTIME(count_less)(rows.list.start, rows.last, id, guess), rows.first);
    };
    U32 first = from ? rowOf(*from, rows.first) : rows.first;
    return {rows.list, first, limit ? max(rowOf(*limit, rows.last), first) : rows.last};
  }

  Range narrow(const Range &rows, const Demand &demand) const {
    Range wanted = cut(rows, demand.from, demand.limit);
    return demand.isPart ? g_.bindings.partOf(wanted) : wanted;
  }

  Range readStream(const Op *nodes, const Demand &demand) {
    FilteredList stream = filteredStreamOf(nodes);
    Range rows = Range::of(listOf(g_, stream.source));
    for (auto [first, last] : stream.ranges)
      rows = cut(rows, U32(first), U32(last + 1));
    rows = countLabels(stream.source, narrow(rows, demand));
    if (stream.filters.empty())
      return rows;

    StreamFilter filter(g_, stream.source->test, stream.filters);
    static_assert(StreamFilter::blockRows == RowMask::rowsPerWord);
    RowMask mask(g_, rows);
    mask.setWords([&](U32 row, U32) { return filter.blockPasses(row); });
    List passing = mask.keep(demand.columns);
    for (const Op *op : stream.filters)
      countRows(*op, passing);
    return Range::of(passing);
  }

  Range join(const Op &join, const Demand &demand) {
    const ir::Term &term = join.terms[0];
    JoinedColumns columns = columnsJoined(join);
    ColumnSet extent = reachesToLastEnd(join) ? EndColumn : 0;
    Range kept = read(join.input(), demand.with(columns.kept | extent));
    Range others = read(join.operands[1], reachOf(join, kept).with(columns.others));

    RowMask mask = joinDensely(g_, join, kept, others);
    if (term.negated)
      mask.setWords([](U32, U32 word) { return !word; });
    return countRows(join, mask.keep(demand.columns));
  }

  /// The ids that the join's axis can lead to from its kept rows.
  static Demand reachOf(const Op &join, const Range &kept) {
    Axis axis = join.terms[0].axis;
    Bool isEmpty = kept.size() == 0;
    U32 lastRow = select(isEmpty, kept.first, kept.last - 1);
    if (!looksDown(axis) && axis != Axis::FollowingSibling)
      return {.columns = 0, .limit = select(isEmpty, U32(0), kept.list.start[lastRow] + 1)};
    Demand reach{.columns = 0, .from = select(isEmpty, U32(noNode), kept.list.start[kept.first])};
    if (reachesToLastEnd(join))
      reach.limit = kept.list.end[lastRow];
    return reach;
  }

  Range filter(const Op &filter, const Demand &demand) {
    Range rows = read(filter.input(), demand.with(AllColumns));
    // Nothing in a loop is dense, so the region leaves the mask alone.
    RowMask mask(g_, rows);
    mask.setWords([&](U32 first, U32) {
      Var<uint32_t> bits("bits", 0);
      countUp(first, min(first + RowMask::rowsPerWord, rows.last), [&](U32 row) {
        g_.emitTurn(filter.regions[0], {rows.list.at(row)});
        Bool holds = g_.valueOf<Bool>(filter.regions[0].yielded());
        bits.set(*bits | holds.to<uint32_t>() << (row - first));
      });
      return *bits;
    });
    return countRows(filter, mask.keep(demand.columns));
  }

  Range scanIntoList(const Op *nodes, const Demand &demand) {
    ListWriter members(g_.frame());
    Scan scan(g_, nodes);
    scan.forEachIn(narrow(scan.rest(), demand), [&](const Node &node) { members.push(node); });
    return Range::of(members.finish());
  }

  Generator &g_;
};

} // namespace

// A dense selection ends in a copy, so its range is the whole of a list.
List storeDensely(Generator &g, const Op *nodes) { return DenseReader(g).read(nodes, {}).list; }

U32 countDensely(Generator &g, const Op *nodes) {
  return DenseReader(g).read(nodes, {.columns = 0}).size();
}

Range partOf(Generator &g, const Op *nodes, ColumnSet columns) {
  return DenseReader(g).read(nodes, {.columns = columns, .isPart = true});
}

} // namespace xpathc::codegen
