// The data that generated code reads and writes. Its layout is part of the runtime's ABI.
#pragma once

#include "runtime/Store/Node.h"

#include <cstddef>
#include <string_view>

namespace xpathc {

struct Divisor;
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
  const uint8_t *const *matchTables = nullptr;
  const Divisor *divisors = nullptr;
  const Cell *variables = nullptr;
  Cell *cells = nullptr;

  NodeId *results = nullptr;
  uint32_t resultCapacity = 0;
  NodeId context = rootNode;

  /// How much of the arena is in use. Storing an earlier value frees the strings made since.
  uint64_t arenaUsed = 0;
};

/// A compiled query.
using Entry = void (*)(Frame *);

} // namespace xpathc
