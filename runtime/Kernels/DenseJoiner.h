// Semi-joins that read both sides whole, and the lists that they leave.
#pragma once

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/Lists.h"
#include "runtime/Kernels/RowTests.h"
#include "runtime/Store/Node.h"

namespace xpathc {

/// Holds one mask, which has a bit for each row of a list. The lists need no sentinel.
class DenseJoiner {
public:
  explicit DenseJoiner(SimdTarget target = bestSimdTarget()) : tests_(rowTests(target)) {}

  /// Starts a mask without rows, and gives its words.
  uint32_t *clearMask(uint32_t rows);

  /// Makes a mask of the kept rows from which the axis leads to one of the others. It reads the
  /// columns that `columnsJoined` names.
  uint32_t *join(const NodeList &kept, Axis axis, const NodeList &others, NodeId nodeCount);

  /// Copies some columns of the rows that the mask has.
  void keep(const NodeList &rows, ColumnSet columns, OwnedList &kept);

private:
  void findAmong(IdColumn ids, IdColumn others, NodeId nodeCount);
  const NodeList &outermostOf(const NodeList &nodes);
  NodeMarks clearMarks(NodeId nodeCount);

  const RowTests &tests_;
  Column<uint32_t> mask_;
  Column<uint32_t> marks_;
  OwnedList outermost_;
};

struct JoinedColumns {
  ColumnSet kept;
  ColumnSet others;
};

JoinedColumns columnsJoined(Axis axis);

} // namespace xpathc
