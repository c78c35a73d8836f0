// The data that generated code reads and writes. Its layout is part of the runtime's ABI.
#pragma once

#include "runtime/Store/Node.h"

#include <cstddef>
#include <string_view>

namespace xpathc {

struct Divisor;
struct IndexTree;
struct Stream;

/// A string that someone else owns. Passed and returned in two registers.
struct Text {
  const char *data;
  size_t size;

  static Text of(std::string_view view) { return {view.data(), view.size()}; }
  operator std::string_view() const { return {data, size}; }
};

/// Nodes that a query has gathered. It has room for a sentinel, and for a Stream's overread.
struct NodeList {
  NodeId *start = nullptr;
  NodeId *end = nullptr;
  NodeId *parent = nullptr;
  uint32_t size = 0;
  uint32_t capacity = 0;
};

/// Records of `width` words each.
struct RecordList {
  uint32_t *words = nullptr;
  uint32_t size = 0;
  uint32_t capacity = 0;
  uint32_t width = 1;
};

/// A list of single words for each level.
struct LevelLists {
  RecordList **lists = nullptr;
  uint32_t count = 0;
};

/// The words of a holistic join's entry.
enum class EntryField : uint8_t {
  Start,
  End,
  Parent,
  Up,        ///< The nearest entry of its own list that contains it.
  Above,     ///< The nearest of the parent pattern node's.
  Missing,   ///< A bit for each child pattern node that has no match in it, and `droppedEntry`.
  Level,     ///< How many entries of its own list contain it, itself included.
  Rank,      ///< How many entries before it match.
  Intervals, ///< From here on, pairs of indexes into the lists of the pattern nodes below.
};

/// It fails a test of order or position.
constexpr uint32_t droppedEntry = 1U << 31;

/// Rows `first` up to `last` of a list, which excludes `last`.
struct RowRange {
  uint64_t first;
  uint64_t last;
};

/// A variable's value, or one cell of a row. The Manifest says which member holds it.
struct Cell {
  const NodeId *nodes = nullptr;
  uint64_t nodeCount = 0;
  double number = 0; ///< A boolean is 0 or 1.
  Text text{"", 0};
};

struct Frame {
  // The columns of the NodeTable.
  const uint32_t *tag = nullptr;
  const NodeId *end = nullptr;
  const NodeId *parent = nullptr;
  const uint32_t *offset = nullptr;
  const char *text = nullptr;
  const char *values = nullptr;
  uint32_t nodeCount = 0;
  uint32_t hasWideOffsets = 0; ///< 1 if `text` or `values` passes 4 GB.

  // One entry for each in the Manifest.
  const Stream *streams = nullptr;
  const IndexTree *indexTrees = nullptr;
  const uint8_t *const *matchTables = nullptr;
  const Divisor *divisors = nullptr;
  const Cell *variables = nullptr;
  Cell *cells = nullptr;

  // The child directory, if the Manifest asks for it.
  const uint32_t *firstChild = nullptr;
  const NodeId *children = nullptr;

  uint64_t *counters = nullptr; ///< For code that was generated with them.

  NodeId *results = nullptr;
  uint32_t resultCapacity = 0;
  NodeId context = rootNode;

  /// How much of the arena is in use. Storing an earlier value frees the strings made since.
  uint64_t arenaUsed = 0;

  /// Code that is divisible gives only this share of its results. The shares come in their order.
  uint32_t part = 0;
  uint32_t partCount = 1;
};

/// A compiled query.
using Entry = void (*)(Frame *);

} // namespace xpathc
