// Builds an index-tree from a stream.
#include "runtime/Store/IndexTree.h"

#include <numeric>
#include <vector>

namespace xpathc {

OwnedIndexTree OwnedIndexTree::of(const Stream &stream) {
  uint32_t rows = stream.size + 1;
  // Group 0 is the outermost, and group r + 1 holds what lies directly in row r.
  std::vector<uint32_t> groupOfRow(rows);
  std::vector<uint32_t> rowAfterGroup(rows + 1, stream.size);
  std::vector<uint32_t> nextSlot(rows + 1);
  for (uint32_t row = 0; row < rows; ++row) {
    uint32_t open = row; // The group of what lies in the row before.
    for (; open != 0 && stream.end[open - 1] <= stream.start[row]; open = groupOfRow[open - 1])
      rowAfterGroup[open] = row;
    groupOfRow[row] = open;
    ++nextSlot[open];
  }
  std::exclusive_scan(nextSlot.begin(), nextSlot.end(), nextSlot.begin(), 0U);

  OwnedIndexTree tree;
  for (Column<uint32_t> *column :
       {&tree.slotOfRow, &tree.rowOfSlot, &tree.end, &tree.groupEnd, &tree.exit})
    column->resize(rows);
  for (uint32_t row = 0; row < rows; ++row)
    tree.slotOfRow[row] = nextSlot[groupOfRow[row]]++;
  for (uint32_t row = 0; row < rows; ++row) {
    uint32_t slot = tree.slotOfRow[row];
    tree.rowOfSlot[slot] = row;
    tree.end[slot] = stream.end[row];
    tree.groupEnd[slot] = nextSlot[groupOfRow[row]];
    tree.exit[slot] = tree.slotOfRow[rowAfterGroup[groupOfRow[row]]];
  }
  return tree;
}

} // namespace xpathc
