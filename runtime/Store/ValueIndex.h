// Finds the nodes of a stream by their string values.
#pragma once

#include "runtime/Store/NodeTable.h"
#include "runtime/Store/Stream.h"

namespace xpathc {

/// A hash table of rows. Its words are where each bucket starts, where the last one ends, and then
/// the rows, bucket by bucket and in order within each.
class ValueIndex {
public:
  ValueIndex() = default;
  ValueIndex(const uint32_t *words, uint32_t rows) : words_(words), buckets_(bucketsFor(rows)) {}

  static size_t wordsFor(uint32_t rows) { return size_t{bucketsFor(rows)} + 1 + rows; }

  /// Appends its words.
  static void build(const NodeTable &nodes, const Stream &stream, Column<uint32_t> &words);

  /// All the rows with this value, and a few others.
  std::span<const uint32_t> candidates(std::string_view value) const;

private:
  static uint32_t bucketsFor(uint32_t rows) { return rows / 4 + 1; }

  const uint32_t *words_ = nullptr;
  uint32_t buckets_ = 0;
};

} // namespace xpathc
