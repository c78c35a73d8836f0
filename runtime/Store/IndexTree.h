// Barbay's index-tree, which lets an exponential search find ancestors in a stream that nests.
#pragma once

#include "runtime/Store/Stream.h"

namespace xpathc {

/// The rows of a stream, moved into slots so that those with the same nearest ancestor in the
/// stream form one group. A group does not nest, so its ends are in order. The stream's sentinel
/// is the last of the outermost group. Generated code reads this.
struct IndexTree {
  const uint32_t *slotOfRow = nullptr;
  const uint32_t *rowOfSlot = nullptr;
  const NodeId *end = nullptr;
  const uint32_t *groupEnd = nullptr; ///< One past the last slot of this one's group.
  const uint32_t *exit = nullptr;     ///< The first slot in document order after the whole group.
};

struct OwnedIndexTree {
  static OwnedIndexTree of(const Stream &stream);

  IndexTree view() const {
    return {slotOfRow.data(), rowOfSlot.data(), end.data(), groupEnd.data(), exit.data()};
  }

  Column<uint32_t> slotOfRow;
  Column<uint32_t> rowOfSlot;
  Column<NodeId> end;
  Column<uint32_t> groupEnd;
  Column<uint32_t> exit;
};

} // namespace xpathc
