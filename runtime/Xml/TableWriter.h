// Copies stitched fragments into a NodeTable.
#pragma once

#include "runtime/Store/NodeTable.h"
#include "runtime/Xml/Fragment.h"
#include "runtime/Xml/Stitcher.h"

#include <shared_mutex>

namespace xpathc {

class TableWriter {
public:
  /// Where a fragment's strings go.
  struct Room {
    uint64_t textOffset = 0;
    uint64_t valuesOffset = 0;
  };

  /// Starts `table`, which must be empty, with the root node.
  TableWriter(NodeTable &table, const Projection &projection);

  /// Reserves memory for `count` fragments like this one.
  void expect(const Fragment &sample, double count);

  /// Makes room for the next fragment in document order.
  Room allocate(const Fragment &fragment, const Placement &placement);

  /// Does the bulk of the copying. May run on several threads, and beside `allocate`.
  void fill(const Fragment &fragment, const Placement &placement, Room room);

  /// Completes the table once every fragment is in it.
  void finish();

private:
  struct LateEnd {
    NodeId element;
    NodeId end;
  };

  template <class T> void extend(Column<T> &column, size_t count);
  void appendLists(const Fragment &fragment, NodeId firstNode, Room room);

  NodeTable &table_;
  bool hasOffsets_;
  std::vector<Column<uint32_t> *> nodeColumns_;

  /// Shared while columns are filled, and exclusive while one of them moves.
  std::shared_mutex columnsMutex_;

  /// The ends of elements that span fragments. They wait until no `fill` can overwrite them.
  Column<LateEnd> lateEnds_;
};

/// For a fragment that is a whole document. Throws Fault.
NodeTable tableOfFragment(const Fragment &fragment, const Projection &projection);

} // namespace xpathc
