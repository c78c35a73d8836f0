// Lists of nodes that own their memory.
#pragma once

#include "runtime/Kernels/Frame.h"
#include "runtime/Support/Column.h"

namespace xpathc {

/// Every NodeList that generated code holds is one of these.
class OwnedList : public NodeList {
public:
  OwnedList() { reserve(16); }

  static OwnedList &of(NodeList *list) { return *static_cast<OwnedList *>(list); }

  void clear() { size = 0; }
  void reserve(size_t count);

  void push(NodeId node, NodeId nodeEnd, NodeId nodeParent) {
    reserve(size + size_t{1});
    start[size] = node;
    end[size] = nodeEnd;
    parent[size++] = nodeParent;
  }

  void push(const NodeList &other, uint32_t row) {
    push(other.start[row], other.end[row], other.parent[row]);
  }

  void push(const Frame &frame, NodeId node) { push(node, frame.end[node], frame.parent[node]); }

  /// Reverses the rows from `first` on.
  void reverse(uint32_t first);

  /// Sorts the ids in `start`, drops repeats, and fills in the other columns.
  void sortAndComplete(const Frame &frame);

private:
  Block blocks_[3];
};

} // namespace xpathc
