// Grows, orders and ranks lists of nodes.
#include "runtime/Kernels/Lists.h"

#include "runtime/Kernels/Abi.h"
#include "runtime/Store/Stream.h"

#include <algorithm>
#include <bit>
#include <vector>

namespace xpathc {
namespace {

/// Reading a bitmap of the whole document beats sorting when a list has one in this many nodes.
constexpr uint32_t denseShare = 2048;

/// Bentley and Yao's doubling search, in either direction.
uint32_t searchFrom(uint32_t guess, const NodeId *values, uint32_t size, auto isLess) {
  uint64_t low = guess;
  uint64_t high = guess;
  for (uint64_t step = 1; low > 0 && !isLess(values[low - 1]); step *= 2) {
    high = low - 1;
    low -= std::min(low, step);
  }
  for (uint64_t step = 1; high < size && isLess(values[high]); step *= 2) {
    low = high + 1;
    high = std::min<uint64_t>(high + step, size);
  }
  return std::partition_point(values + low, values + high, isLess) - values;
}

void completeColumns(const Frame &frame, NodeList &list) {
  for (uint32_t row = 0; row < list.size; ++row) {
    list.end[row] = frame.end[list.start[row]];
    list.parent[row] = frame.parent[list.start[row]];
  }
}

/// Replaces the ids with the set bits of `marks`, which it clears.
void readMarks(NodeList &list, uint8_t *marks) {
  static_assert(std::endian::native == std::endian::little);
  for (uint32_t row = 0, word = 0; row < list.size; ++word) {
    uint64_t bits = 0;
    std::memcpy(&bits, marks + size_t{word} * 8, 8);
    if (bits)
      std::memset(marks + size_t{word} * 8, 0, 8);
    for (; bits; bits &= bits - 1)
      list.start[row++] = word * 64 + std::countr_zero(bits);
  }
}

} // namespace

void OwnedList::reserve(size_t count) {
  if (count <= capacity)
    return;
  size_t rows = std::min<size_t>(std::max(count, size_t{capacity} * 2), maxNodeCount);
  NodeId **columns[] = {&start, &end, &parent};
  for (size_t index = 0; index < std::size(columns); ++index) {
    blocks_[index].grow((rows + 1 + Stream::overreadRows) * sizeof(NodeId), size * sizeof(NodeId));
    *columns[index] = static_cast<NodeId *>(blocks_[index].data());
  }
  capacity = rows;
}

void OwnedList::reverse(uint32_t first) {
  for (NodeId *column : {start, end, parent})
    std::reverse(column + first, column + size);
}

void OwnedList::sortAndComplete(const Frame &frame) {
  std::sort(start, start + size);
  size = std::unique(start, start + size) - start;
  completeColumns(frame, *this);
}

uint32_t xpathc_count_less(const NodeId *values, uint32_t size, NodeId key, uint32_t guess) {
  // Most searches end a few values on, and counting those takes no branch for each.
  constexpr uint32_t nearValues = 16;
  if (size_t{guess} + nearValues <= size && (guess == 0 || values[guess - 1] < key)) {
    uint32_t less = 0;
    for (NodeId value : std::span<const NodeId, nearValues>(values + guess, nearValues))
      less += value < key;
    if (less < nearValues)
      return guess + less;
  }
  return searchFrom(guess, values, size, [&](NodeId value) { return value < key; });
}

uint32_t xpathc_count_less_tallied(const NodeId *values, uint32_t size, NodeId key, uint32_t guess,
                                   uint64_t *reads) {
  return searchFrom(guess, values, size, [&](NodeId value) {
    ++*reads;
    return value < key;
  });
}

// Within a block there is no branch, so that it vectorizes.
uint32_t xpathc_is_sorted(const NodeId *values, uint32_t size) {
  constexpr size_t blockSize = 256;
  uint32_t descents = 0;
  for (size_t first = 1; first < size && descents == 0; first += blockSize)
    for (size_t row = first; row < std::min<size_t>(first + blockSize, size); ++row)
      descents += values[row] < values[row - 1];
  return descents == 0;
}

void xpathc_grow_list(NodeList *list) { OwnedList::of(list).reserve(list->capacity + size_t{1}); }

void xpathc_order_list(Frame *frame, NodeList *list, uint8_t *marks) {
  std::span<NodeId> nodes(list->start, list->size);
  if (std::ranges::is_sorted(nodes, std::greater())) {
    OwnedList::of(list).reverse(0);
  } else if (!std::ranges::is_sorted(nodes)) {
    if (nodes.size() > frame->nodeCount / denseShare) {
      readMarks(*list, marks);
      completeColumns(*frame, *list);
      return;
    }
    OwnedList::of(list).sortAndComplete(*frame);
  }
  for (NodeId node : nodes)
    marks[node / 8] = 0;
}

void xpathc_load_nodes(Frame *frame, NodeList *list, const Cell *variable) {
  OwnedList::of(list).reserve(variable->nodeCount);
  list->size = std::copy_n(variable->nodes, variable->nodeCount, list->start) - list->start;
  OwnedList::of(list).sortAndComplete(*frame);
}

} // namespace xpathc
