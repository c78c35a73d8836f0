// Says which rows of a list pass a dense selection, and copies those.
#pragma once

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/Lists.h"
#include "runtime/Support/SimdTarget.h"

namespace xpathc {

class RowMask {
public:
  explicit RowMask(SimdTarget target = bestSimdTarget()) : target_(target) {}

  /// Gives `rows / 32 + 1` clear words, with a bit for each row. The bits past those may be set
  /// too.
  uint32_t *clear(uint32_t rows);

  /// Fills some columns of `kept`. `rows` needs no sentinel.
  void keep(const NodeList &rows, ColumnSet columns, OwnedList &kept);

private:
  SimdTarget target_;
  Column<uint32_t> words_;
};

} // namespace xpathc
