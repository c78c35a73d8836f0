// A position in a list, and the searches that move it.
#pragma once

#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {

/// How to go on once the nearest rows are passed.
enum class Search : uint8_t { Linear, Exponential };

class Cursor {
public:
  Cursor(const Generator &g, List list, Var<uint32_t> row)
      : list(list), row(row), vectorize_(g.options.vectorize) {}

  Node node() const { return list.at(*row); }
  U32 start() const { return list.start[*row]; }

  /// Moves forward to the first row that starts at `id` or later.
  void skipTo(U32 id, Search search) const { skipBelow(list.start, id, search); }

  /// Moves forward to the first row that ends after `id`. An exponential search needs the ends to
  /// be in order, as they are when no node of the list contains another.
  void skipEndedBy(U32 id, Search search) const { skipBelow(list.end, after(id), search); }

  /// Like `skipTo`, in either direction.
  void locate(U32 id) const;

  /// The next id. It does not wrap around at `noNode`.
  static U32 after(U32 id) { return min(id, maxNodeCount) + 1; }

  List list;
  Var<uint32_t> row;

private:
  void skipBelow(Ids column, U32 key, Search search) const;

  bool vectorize_;
};

} // namespace xpathc::codegen
