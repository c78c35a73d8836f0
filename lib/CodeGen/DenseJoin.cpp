// Semi-joins that test a vector of kept rows at a time. Which rows pass follows no pattern, and a
// mispredicted branch takes as long as some dozens of rows, so the merges do not branch on the
// data.
#include "lib/CodeGen/Dense.h"
#include "lib/CodeGen/IdVector.h"

#include "runtime/Support/Column.h"
#include "xpathc/IR/Axes.h"

namespace xpathc::codegen {
namespace {

/// One column of a range. The lanes past its end hold any values.
struct IdColumn {
  IdColumn(const Range &rows, Ids column) : ids(column.at(rows.first)), size(rows.size()) {}

  IdVector vector(U32 row) const { return vectorAt(ids, row); }
  U32 lastInVector(U32 row) const { return ids[min(row + idLanes, size) - 1]; }

  Ids ids;
  U32 size;
};

struct Side {
  explicit Side(const Range &rows)
      : start(rows, rows.list.start), end(rows, rows.list.end), parent(rows, rows.list.parent) {}

  U32 vectorCount() const { return (start.size + (idLanes - 1)) / idLanes; }

  IdColumn start;
  IdColumn end;
  IdColumn parent;
};

/// For each key, the first lane of `sorted` that is not less, or else the last: a binary search.
IdVector firstAtLeast(IdVector sorted, IdVector keys) {
  IdVector lane = all(0);
  for (uint32_t step = idLanes / 2; step > 0; step /= 2)
    lane = select(pick(sorted, lane + all(step - 1)) < keys, lane + all(step), lane);
  return lane;
}

/// For each of a vector of kept rows, the first of the others that is at least its key.
struct Match {
  U32 row;
  U32 otherRow;
  IdVector lane; ///< Counts from `otherRow`.
  IdVector value;
};

/// Merges two sorted columns by vectors. The keys are `ids` plus `offset`. A row's match comes up
/// in one of the pairs of vectors that meet, and in later pairs the row is given greater ones.
void mergeByVectors(const IdColumn &ids, uint32_t offset, const IdColumn &others,
                    const RowMask &mask, const std::function<Passing(const Match &)> &passes) {
  Var<uint32_t> row("row", 0);
  Var<uint32_t> otherRow("other", 0);
  loop("merge", [&](const Loop &pairs) {
    pairs.exitIf(*row >= ids.size);
    pairs.exitIf(*otherRow >= others.size);
    IdVector keys = ids.vector(*row) + all(offset);
    Passing isInside = laneNumbers() < all(others.size - *otherRow);
    IdVector candidates = select(isInside, others.vector(*otherRow), all(noNode));
    IdVector lane = firstAtLeast(candidates, keys);
    IdVector value = pick(candidates, lane);
    Passing isFound = (value >= keys) & (value != all(noNode));
    mask.add(*row, laneBits(isFound & passes({*row, *otherRow, lane, value})));

    Bool hasAllMatches = others.lastInVector(*otherRow) >= ids.lastInVector(*row) + offset;
    U32 advance = hasAllMatches.to<uint32_t>() * idLanes;
    row.add(advance);
    otherRow.add(idLanes - advance);
  });
}

/// Moves the values up by some lanes, and fills in zeros.
IdVector shiftUp(IdVector values, uint32_t distance) {
  return select(laneNumbers() < all(distance), all(0), pick(values, laneNumbers(distance)));
}

// A node is outermost if all before it have ended. Their greatest end is Hillis and Steele's scan.
Range outermostOf(Generator &g, const Range &rows) {
  Side nodes(rows);
  RowMask mask(g, rows);
  Var<Vector<NodeId, idLanes>> earlierEnd("earlier.end", all(0));
  countUp(0, nodes.vectorCount(), [&](U32 vector) {
    U32 row = vector * idLanes;
    IdVector ends = nodes.end.vector(row);
    for (uint32_t distance = 1; distance < idLanes; distance *= 2)
      ends = max(ends, pick(ends, laneNumbers(distance)));
    mask.add(row, laneBits(nodes.start.vector(row) >= max(shiftUp(ends, 1), *earlierEnd)));
    earlierEnd.set(max(*earlierEnd, pick(ends, all(idLanes - 1))));
  });
  return Range::of(mask.keep(StartColumn | EndColumn));
}

class DenseJoin {
public:
  DenseJoin(Generator &g, const Range &kept, const Range &others)
      : mask(g, kept), g_(g), kept_(kept), others_(others),
        nodeCount_(g.bindings.get(&Frame::nodeCount)) {}

  void findDescendants(bool orSelf) {
    mergeByVectors(kept_.start, orSelf ? 0 : 1, others_.start, mask,
                   [&](const Match &match) { return match.value < kept_.end.vector(match.row); });
  }

  /// The others do not nest, so only the first to end after a node's start can be around it.
  void findEnclosing(Axis axis) {
    mergeByVectors(kept_.start, 1, others_.end, mask, [&](const Match &match) {
      IdVector outer = pick(others_.start.vector(match.otherRow), match.lane);
      if (axis == Axis::Parent)
        return outer == kept_.parent.vector(match.row);
      return outer < kept_.start.vector(match.row) + all(ir::includesSelf(axis));
    });
  }

  /// Where the kept nodes do not nest, the others' parents mostly do not either, and so are sorted.
  void findChildren(bool keptAreFlat) {
    auto byMerge = [&] {
      mergeByVectors(kept_.start, 0, others_.parent, mask, [&](const Match &match) {
        return match.value == kept_.start.vector(match.row);
      });
    };
    auto byMarks = [&] { findMarked(kept_.start, others_.parent); };
    if (keptAreFlat)
      either(RUNTIME(is_sorted)(others_.parent.ids, others_.parent.size) != 0, byMerge, byMarks);
    else
      byMarks();
  }

  void findParents() { findMarked(kept_.parent, others_.start); }

  /// The others that lie to one side of a whole vector have marked their parents. Those that lie
  /// amid it are compared with all its lanes.
  void findSiblings(bool following) {
    ClearedMarks marks(g_);
    Var<uint32_t> passed("passed", 0);
    auto testVector = [&](U32 vector) {
      U32 row = vector * idLanes;
      IdVector ids = kept_.start.vector(row);
      IdVector parents = kept_.parent.vector(row);
      U32 farthest = following ? kept_.start.ids[row] : kept_.start.lastInVector(row);
      Var<uint32_t> bits("bits", markedBits(marks, parents, row));
      loop("amid", [&](const Loop &amid) {
        amid.exitIf(*passed == others_.start.size);
        U32 other = following ? others_.start.size - 1 - *passed : *passed;
        U32 id = others_.start.ids[other];
        U32 parent = others_.parent.ids[other];
        amid.exitIf(following ? id <= farthest : id >= farthest);
        Passing isOnSide = following ? all(id) > ids : all(id) < ids;
        bits.set(*bits | laneBits(isOnSide & (all(parent) == parents)));
        marks.add(parent);
        passed.add(1);
      });
      mask.add(row, *bits);
    };
    (following ? countDown : countUp)(0, kept_.vectorCount(), testVector);
  }

  RowMask mask;

private:
  /// The root's parent has the one bit past the nodes.
  void findMarked(const IdColumn &ids, const IdColumn &others) {
    ClearedMarks marks(g_);
    countUp(0, others.size, [&](U32 row) { marks.add(min(others.ids[row], nodeCount_)); });
    countUp(0, kept_.vectorCount(), [&](U32 vector) {
      U32 row = vector * idLanes;
      mask.add(row, markedBits(marks, ids.vector(row), row));
    });
  }

  /// `ids` are those of the kept vector at `row`, or its parents. Their bits mostly lie within a
  /// vector of words, which is faster to load than to gather from.
  U32 markedBits(const Marks &marks, IdVector ids, U32 row) const {
    static_assert(Block::slack >= idLanes * sizeof(uint32_t), "a short bitmap is read past");
    constexpr uint32_t wordBits = 32;
    auto words = Ids::of(marks.bytes.raw());
    ids = min(ids, all(nodeCount_));
    IdVector indexes = ids >> all(std::countr_zero(wordBits));
    U32 first = max(kept_.start.lastInVector(row) / wordBits, idLanes - 1) - (idLanes - 1);
    IdVector lanes = indexes - all(first);
    Var<Vector<NodeId, idLanes>> found("words", all(0));
    either(
        laneBits(lanes >= all(idLanes)) == 0,
        [&] { found.set(pick(vectorAt(words, first), lanes)); },
        [&] { found.set(gather(words, indexes)); });
    return laneBits(((*found >> (ids & all(wordBits - 1))) & all(1)) != all(0));
  }

  Generator &g_;
  Side kept_;
  Side others_;
  U32 nodeCount_;
};

bool findsEnclosing(const Op &join) {
  Axis axis = join.terms[0].axis;
  return ir::isAncestorAxis(axis) || (axis == Axis::Parent && join.operands[1]->properties.flat);
}

} // namespace

JoinedColumns columnsJoined(const Op &join) {
  Axis axis = join.terms[0].axis;
  ColumnSet withParent = StartColumn | ParentColumn;
  if (findsEnclosing(join))
    return {axis == Axis::Parent ? withParent : StartColumn, StartColumn | EndColumn};
  if (ir::isDescendantAxis(axis))
    return {StartColumn | EndColumn, StartColumn};
  if (axis == Axis::Child)
    return {StartColumn, ParentColumn};
  return {withParent, axis == Axis::Parent ? StartColumn : withParent};
}

RowMask joinDensely(Generator &g, const Op &join, const Range &kept, const Range &others) {
  Axis axis = join.terms[0].axis;
  bool dropsInner = ir::isAncestorAxis(axis) && !join.operands[1]->properties.flat;
  DenseJoin dense(g, kept, dropsInner ? outermostOf(g, others) : others);
  if (findsEnclosing(join))
    dense.findEnclosing(axis);
  else if (ir::isDescendantAxis(axis))
    dense.findDescendants(ir::includesSelf(axis));
  else if (axis == Axis::Child)
    dense.findChildren(join.input()->properties.flat);
  else if (axis == Axis::Parent)
    dense.findParents();
  else
    dense.findSiblings(axis == Axis::FollowingSibling);
  return dense.mask;
}

} // namespace xpathc::codegen
