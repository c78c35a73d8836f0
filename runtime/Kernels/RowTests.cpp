// Tests a vector of rows at a time. Which rows pass follows no pattern, and a mispredicted branch
// takes as long as some dozens of rows, so the merges do not branch on the data. Highway includes
// this file once for each target.
#include "runtime/Kernels/RowTests.h"

#include <bit>

#define HWY_COMPILE_ALL_ATTAINABLE
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/Kernels/RowTests.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_STATIC_TARGET
HWY_BEFORE_NAMESPACE();
namespace xpathc::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Emulated vectors are slower than one lane.
constexpr hn::CappedTag<NodeId, HWY_TARGET == HWY_EMU128 ? 1 : 16> lanes;
constexpr size_t width = hn::MaxLanes(lanes);

using Vector = hn::Vec<decltype(lanes)>;
using Passing = hn::Mask<decltype(lanes)>;

Vector load(const NodeId *ids) { return hn::LoadU(lanes, ids); }
Vector all(NodeId id) { return hn::Set(lanes, id); }

Vector pick(Vector values, Vector indexes) {
  return hn::TableLookupLanes(values, hn::IndicesFromVec(lanes, indexes));
}

/// `noNode` fills the lanes past the end.
Vector loadPadded(IdColumn ids, size_t row) {
  Passing isInside = hn::FirstN(lanes, std::min(ids.size() - row, width));
  return hn::IfThenElse(isInside, load(&ids[row]), all(noNode));
}

NodeId lastInVector(IdColumn ids, size_t row) { return ids[std::min(row + width, ids.size()) - 1]; }

void note(uint32_t *mask, size_t row, Passing passing) {
  uint64_t bits = 0;
  hn::StoreMaskBits(lanes, passing, reinterpret_cast<uint8_t *>(&bits));
  mask[row / 32] |= bits << row % 32;
}

/// For each key, the first lane of `sorted` that is not less, or else the last: a binary search.
Vector firstAtLeast(Vector sorted, Vector keys) {
  Vector index = all(0);
  for (uint32_t step = width / 2; step > 0; step /= 2) {
    Passing isLess = hn::Lt(pick(sorted, hn::Add(index, all(step - 1))), keys);
    index = hn::IfThenElse(isLess, hn::Add(index, all(step)), index);
  }
  return index;
}

/// The first of the others that is at least a row's key.
struct Match {
  size_t row;
  size_t otherRow;
  Vector lane; ///< Counts from `otherRow`.
  Vector value;
};

/// Merges two sorted columns by vectors. The keys are `ids` plus `offset`. A row's match comes up
/// in one of the pairs of vectors that meet. In later pairs it is given greater ones.
HWY_INLINE void merge(IdColumn ids, NodeId offset, IdColumn others, uint32_t *mask, auto passes) {
  for (size_t row = 0, otherRow = 0; row < ids.size() && otherRow < others.size();) {
    Vector keys = hn::Add(load(&ids[row]), all(offset));
    Vector candidates = loadPadded(others, otherRow);
    Vector lane = firstAtLeast(candidates, keys);
    Vector value = pick(candidates, lane);
    Passing isFound = hn::AndNot(hn::Lt(value, keys), hn::Ne(value, all(noNode)));
    note(mask, row, hn::And(isFound, passes(Match{row, otherRow, lane, value})));

    bool hasAllMatches = lastInVector(others, otherRow) >= lastInVector(ids, row) + offset;
    row += width * hasAllMatches;
    otherRow += width * !hasAllMatches;
  }
}

void occurIn(IdColumn ids, IdColumn others, uint32_t *mask) {
  merge(ids, 0, others, mask,
        [&](const Match &match) { return hn::Eq(match.value, load(&ids[match.row])); });
}

void haveDescendant(NodeList kept, IdColumn others, bool orSelf, uint32_t *mask) {
  merge({kept.start, kept.size}, !orSelf, others, mask, [ends = kept.end](const Match &match) {
    return hn::Lt(match.value, load(ends + match.row));
  });
}

// Only the first to end after a node's start can be around it.
void haveAncestor(NodeList kept, NodeList others, bool orSelf, uint32_t *mask) {
  auto startsBefore = [ids = kept.start, starts = others.start, orSelf](const Match &match) {
    Vector start = pick(load(starts + match.otherRow), match.lane);
    return hn::Lt(start, hn::Add(load(ids + match.row), all(orSelf)));
  };
  merge({kept.start, kept.size}, 1, {others.end, others.size}, mask, startsBefore);
}

/// Moves the values up by some lanes, and fills in zeros.
Vector shiftUp(Vector values, uint32_t distance) {
  Vector source = hn::Sub(hn::Max(hn::Iota(lanes, 0), all(distance)), all(distance));
  return hn::IfThenZeroElse(hn::FirstN(lanes, distance), pick(values, source));
}

// A node is outermost if all before it have ended. Their greatest end is Hillis and Steele's scan.
void areOutermost(NodeList nodes, uint32_t *mask) {
  Vector earlierEnd = all(0);
  for (size_t row = 0; row < nodes.size; row += width) {
    Vector ends = load(nodes.end + row);
    for (uint32_t distance = 1; distance < width; distance *= 2)
      ends = hn::Max(ends, shiftUp(ends, distance));
    Passing isInside = hn::Lt(load(nodes.start + row), hn::Max(shiftUp(ends, 1), earlierEnd));
    note(mask, row, hn::Not(isInside));
    earlierEnd = hn::Max(earlierEnd, pick(ends, all(width - 1)));
  }
}

/// Near ids have their bits in one vector of words, which is faster to load than to gather from.
Vector wordsAt(const uint32_t *words, Vector indexes) {
  NodeId last = hn::GetLane(hn::MaxOfLanes(lanes, indexes));
  NodeId first = last - std::min<NodeId>(last, width - 1);
  if (hn::AllFalse(lanes, hn::Lt(indexes, all(first))))
    return pick(load(words + first), hn::Sub(indexes, all(first)));
  return hn::GatherIndex(lanes, words, hn::BitCast(hn::RebindToSigned<decltype(lanes)>(), indexes));
}

Passing isMarked(Vector ids, NodeMarks marks) {
  ids = hn::Min(ids, all(marks.nodeCount));
  Vector words = wordsAt(marks.words, hn::ShiftRight<5>(ids));
  return hn::TestBit(hn::Shr(words, hn::And(ids, all(31))), all(1));
}

void areMarked(IdColumn ids, NodeMarks marks, uint32_t *mask) {
  for (size_t row = 0; row < ids.size(); row += width)
    note(mask, row, isMarked(load(&ids[row]), marks));
}

// The others that come before a whole vector have marked their parents. Those that come amid it are
// compared with all its lanes.
void haveSiblingBefore(NodeList kept, NodeList others, NodeMarks marks, uint32_t *mask) {
  for (size_t row = 0, other = 0; row < kept.size; row += width) {
    Vector ids = load(kept.start + row);
    Vector parents = load(kept.parent + row);
    Passing passing = isMarked(parents, marks);
    NodeId last = lastInVector({kept.start, kept.size}, row);
    for (; other < others.size && others.start[other] < last; ++other) {
      Passing isSibling = hn::Eq(all(others.parent[other]), parents);
      passing = hn::Or(passing, hn::And(isSibling, hn::Lt(all(others.start[other]), ids)));
      marks.add(others.parent[other]);
    }
    note(mask, row, passing);
  }
}

// The same from the end.
void haveSiblingAfter(NodeList kept, NodeList others, NodeMarks marks, uint32_t *mask) {
  for (size_t vector = (kept.size + width - 1) / width, left = others.size; vector-- > 0;) {
    size_t row = vector * width;
    Vector ids = load(kept.start + row);
    Vector parents = load(kept.parent + row);
    Passing passing = isMarked(parents, marks);
    for (NodeId first = kept.start[row]; left > 0 && others.start[left - 1] > first; --left) {
      Passing isSibling = hn::Eq(all(others.parent[left - 1]), parents);
      passing = hn::Or(passing, hn::And(isSibling, hn::Gt(all(others.start[left - 1]), ids)));
      marks.add(others.parent[left - 1]);
    }
    note(mask, row, passing);
  }
}

bool isSorted(IdColumn ids) {
  size_t row = 0;
  for (; row + width < ids.size(); row += width)
    if (!hn::AllFalse(lanes, hn::Gt(load(&ids[row]), load(&ids[row + 1]))))
      return false;
  return std::ranges::is_sorted(ids.subspan(row));
}

uint32_t countRows(std::span<const uint32_t> mask) {
  uint32_t count = 0;
  for (uint32_t word : mask)
    count += std::popcount(word);
  return count;
}

// Storing only the compressed lanes is microcoded on AMD's processors, so all are stored.
void compact(IdColumn ids, const uint32_t *mask, NodeId *to) {
  for (size_t row = 0; row < ids.size(); row += width) {
    uint64_t bits = mask[row / 32] >> row % 32 & ((1U << width) - 1);
    Passing passing = hn::LoadMaskBits(lanes, reinterpret_cast<const uint8_t *>(&bits));
    hn::StoreU(hn::Compress(load(&ids[row]), passing), lanes, to);
    to += std::popcount(bits);
  }
}

constexpr RowTests tests{.occurIn = occurIn,
                         .areMarked = areMarked,
                         .haveDescendant = haveDescendant,
                         .haveAncestor = haveAncestor,
                         .areOutermost = areOutermost,
                         .haveSiblingBefore = haveSiblingBefore,
                         .haveSiblingAfter = haveSiblingAfter,
                         .isSorted = isSorted,
                         .countRows = countRows,
                         .compact = compact};

} // namespace
} // namespace xpathc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace xpathc {

const RowTests &rowTests([[maybe_unused]] SimdTarget target) {
#if HWY_ARCH_X86_64
  if (target != SimdTarget::Portable)
    return target == SimdTarget::Avx512 ? N_AVX3::tests : N_AVX2::tests;
#endif
  return HWY_STATIC_DISPATCH(tests);
}

} // namespace xpathc
#endif
