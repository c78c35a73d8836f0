// Grows tables of words, and filters and links the entries of holistic joins.
#include "runtime/Kernels/RecordLists.h"

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/Lists.h"
#include "xpathc/Error.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace xpathc {
namespace {

using enum EntryField;

struct EntryRef {
  uint32_t *words;

  uint32_t &operator[](EntryField field) const { return words[static_cast<uint32_t>(field)]; }
  bool has(uint32_t needs) const { return ((*this)[Missing] & needs) == 0; }
  void dropUnless(bool holds) const { (*this)[Missing] |= holds ? 0 : droppedEntry; }
};

EntryRef entryAt(RecordList *entries, uint32_t index) {
  return {OwnedRecords::of(entries).at(index)};
}

/// Walks both lists toward the far side, marking the parents of the others that it has passed.
void filterBySibling(RecordList *kept, RecordList *others, bool looksAhead, uint32_t needs,
                     uint8_t *marks) {
  auto nth = [&](RecordList *list, uint32_t step) {
    return entryAt(list, looksAhead ? list->size - step : step);
  };
  uint32_t passed = 1;
  for (uint32_t step = 1; step < kept->size; ++step) {
    EntryRef entry = nth(kept, step);
    for (; passed < others->size; ++passed) {
      EntryRef other = nth(others, passed);
      if (looksAhead ? other[Start] <= entry[Start] : other[Start] >= entry[Start])
        break;
      marks[other[Parent] / 8] |= other.has(needs) << other[Parent] % 8;
    }
    entry.dropUnless(marks[entry[Parent] / 8] >> entry[Parent] % 8 & 1);
  }
  for (uint32_t index = 1; index < others->size; ++index)
    marks[entryAt(others, index)[Parent] / 8] = 0;
}

void filterByExtreme(RecordList *kept, RecordList *others, OrderRelation order, uint32_t needs) {
  NodeId lastStart = 0;
  NodeId firstStart = noNode;
  NodeId firstEnd = noNode;
  for (uint32_t index = 1; index < others->size; ++index) {
    if (EntryRef other = entryAt(others, index); other.has(needs)) {
      lastStart = other[Start];
      firstStart = std::min(firstStart, other[Start]);
      firstEnd = std::min(firstEnd, other[End]);
    }
  }
  for (uint32_t index = 1; index < kept->size; ++index) {
    EntryRef entry = entryAt(kept, index);
    if (order == OrderRelation::Following || order == OrderRelation::StartsLater)
      entry.dropUnless(lastStart >=
                       (order == OrderRelation::Following ? entry[End] : entry[Start] + 1));
    else
      entry.dropUnless(
          entry[Start] >=
          (order == OrderRelation::Preceding ? firstEnd : std::min(firstStart, maxNodeCount) + 1));
  }
}

using Pair = std::array<uint32_t, 2>;

/// Distributes the pairs by one of their halves, and keeps their order otherwise.
void distribute(std::span<const Pair> pairs, size_t half, uint32_t keyCount, std::span<Pair> out) {
  std::vector<uint32_t> place(keyCount);
  for (const Pair &pair : pairs)
    ++place[pair[half]];
  std::exclusive_scan(place.begin(), place.end(), place.begin(), 0U);
  for (const Pair &pair : pairs)
    out[place[pair[half]]++] = pair;
}

} // namespace

void OwnedRecords::setWidth(uint32_t wordCount) {
  width = wordCount;
  capacity = std::min<size_t>(block_.size() / sizeof(uint32_t) / width, maxNodeCount);
  reserve(16);
}

void OwnedRecords::reserve(size_t count) {
  if (count <= capacity)
    return;
  if (count > maxNodeCount)
    throw Error("a join is past the limit of " + std::to_string(maxNodeCount) +
                    " intermediate rows",
                "try --strategy nested, which keeps none");
  size_t records = std::min<size_t>(std::max(count, size_t{capacity} * 2), maxNodeCount);
  size_t bytes = width * sizeof(uint32_t);
  block_.grow(std::max(records * bytes, block_.size()), size * bytes);
  words = static_cast<uint32_t *>(block_.data());
  capacity = records;
}

void OwnedLevels::clear() {
  for (uint32_t level = 0; level < count; ++level)
    owned_[level]->clear();
  count = 0;
}

void OwnedLevels::addLevel() {
  if (count++ < owned_.size())
    return;
  owned_.push_back(std::make_unique<OwnedRecords>());
  owned_.back()->setWidth(1);
  pointers_.push_back(owned_.back().get());
  lists = pointers_.data();
}

void xpathc_grow_records(RecordList *list) {
  OwnedRecords::of(list).reserve(list->capacity + size_t{1});
}

void xpathc_add_level(LevelLists *levels) { static_cast<OwnedLevels *>(levels)->addLevel(); }

void xpathc_clear_levels(LevelLists *levels) { static_cast<OwnedLevels *>(levels)->clear(); }

void xpathc_order_indexes(RecordList *indexes) {
  if (std::span words(indexes->words, indexes->size); !std::ranges::is_sorted(words))
    std::ranges::sort(words);
}

void xpathc_filter_by_order(RecordList *kept, RecordList *others, uint32_t order, uint32_t needs,
                            uint8_t *marks) {
  auto relation = static_cast<OrderRelation>(order);
  if (relation == OrderRelation::FollowingSibling || relation == OrderRelation::PrecedingSibling)
    filterBySibling(kept, others, relation == OrderRelation::FollowingSibling, needs, marks);
  else
    filterByExtreme(kept, others, relation, needs);
}

void xpathc_filter_by_position(RecordList *entries, uint32_t needs, uint32_t position,
                               NodeList *scratch) {
  std::vector<NodeId> parents;
  for (uint32_t index = 1; index < entries->size; ++index)
    if (EntryRef entry = entryAt(entries, index); entry.has(needs))
      parents.push_back(entry[Parent]);
  SiblingRanks ranks = xpathc_rank_siblings(parents.data(), parents.size(), scratch);
  for (uint32_t index = 1, row = 0; index < entries->size; ++index) {
    if (EntryRef entry = entryAt(entries, index); entry.has(needs)) {
      entry.dropUnless(ranks.position[row] ==
                       (position == UINT32_MAX ? ranks.size[row] : position));
      ++row;
    }
  }
}

void xpathc_link_pairs(RecordList *pairs, RecordList *uppers, uint32_t field, uint32_t lowerCount,
                       RecordList *links) {
  std::span<Pair> all(reinterpret_cast<Pair *>(pairs->words), pairs->size);
  std::vector<Pair> byLower(all.size());
  distribute(all, 1, lowerCount, byLower);
  distribute(byLower, 0, uppers->size, all);
  all = all.first(std::unique(all.begin(), all.end()) - all.begin());

  links->size = 0;
  OwnedRecords::of(links).reserve(all.size());
  for (uint32_t upper = 0; upper < uppers->size; ++upper) {
    uint32_t *interval = OwnedRecords::of(uppers).at(upper) + field;
    interval[0] = links->size;
    for (; links->size < all.size() && all[links->size][0] == upper; ++links->size)
      links->words[links->size] = all[links->size][1];
    interval[1] = links->size;
  }
}

} // namespace xpathc
