// A position in a list, and the searches that move it.
#pragma once

#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {

/// How to go on once the nearest rows are passed.
enum class Search : uint8_t { Linear, Exponential };

class Cursor {
public:
  /// `nodes` is the set that the list holds.
  Cursor(const Generator &g, const Op *nodes, List list, Var<uint32_t> row)
      : list(list), row(row), g_(g), nodes_(nodes) {}

  Node node() const { return list.at(*row); }
  U32 start() const { return list.start[*row]; }

  /// Moves forward to the first row that starts at `id` or later.
  void skipTo(U32 id, Search search) const { skipBelow(list.start, id, search); }

  /// Moves forward to the first row that ends after `id`. An exponential search needs the ends to
  /// be in order, as they are when no node of the list contains another.
  void skipEndedBy(U32 id, Search search) const { skipBelow(list.end, after(id), search); }

  /// Like `skipTo`, in either direction.
  void locate(U32 id) const;

  /// How many of the sorted `values` are less than `key`, by exponential search from `guess`.
  U32 search(Ids values, U32 size, U32 key, U32 guess) const;

  /// Counts one label as read.
  void tally() const { g_.counters.add(nodes_, Counter::Labels, 1); }

  /// The next id. It does not wrap around at `noNode`.
  static U32 after(U32 id) { return min(id, maxNodeCount) + 1; }

  List list;
  Var<uint32_t> row;

private:
  void skipBelow(Ids column, U32 key, Search search) const;

  const Generator &g_;
  const Op *nodes_;
};

} // namespace xpathc::codegen
