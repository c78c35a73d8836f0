// What dense selections share: a mask of rows, and the joins that fill one.
#pragma once

#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {

/// A bit for each of some rows, all clear at first. Only the latest one may be used.
class RowMask {
public:
  static constexpr uint32_t rowsPerWord = 32;

  RowMask(Generator &g, const Range &rows);

  /// Replaces each word. `row` is its first, in the list.
  void setWords(const std::function<U32(U32 row, U32 word)> &make) const;

  /// Sets those of 16 bits that are set in `bits`. `offset` counts from the first of the rows.
  void add(U32 offset, U32 bits) const;

  /// The rows whose bits are set. Only `columns` of them may be read.
  List keep(ColumnSet columns) const;

private:
  Ptr<Frame> frame_;
  Range rows_;
  Ptr<uint32_t> words_;
};

struct JoinedColumns {
  ColumnSet kept;
  ColumnSet others;
};

// DenseJoin.cpp
JoinedColumns columnsJoined(const Op &join);
/// The kept rows from which the join's axis leads to one of the others.
RowMask joinDensely(Generator &g, const Op &join, const Range &kept, const Range &others);

} // namespace xpathc::codegen
