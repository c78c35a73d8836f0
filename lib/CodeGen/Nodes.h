// Nodes, lists and bitmaps as generated values.
#pragma once

#include "lib/CodeGen/Calls.h"
#include "lib/CodeGen/Control.h"
#include "runtime/Store/Stream.h"

namespace xpathc::codegen {

using Ids = Ptr<const NodeId>;

/// Where to read `end` and `parent`: a list's columns at some row, or the document's at an id.
struct Node {
  U32 id;
  Ids ends;
  Ids parents;
  U32 row;
  std::optional<Ids> starts; ///< If it is in a list.

  U32 end() const { return ends[row]; }
  U32 parent() const { return parents[row]; }
};

using Consumer = std::function<void(const Node &)>;

/// Nodes in document order, followed by a sentinel: a stream, or what a query has gathered.
struct List {
  Ids start;
  Ids end;
  Ids parent;
  U32 size;

  static List of(Ptr<const NodeList> list);

  Node at(U32 row) const { return {start[row], end, parent, row, start}; }
};

/// Rows `first` up to `last` of a list.
struct Range {
  List list;
  U32 first;
  U32 last;

  static Range of(const List &list) { return {list, 0, list.size}; }

  U32 size() const { return last - first; }
  void forEach(const Consumer &consume) const;
  void forEachBackward(const Consumer &consume) const;
};

/// Fills one of the run's lists. It is empty again each time that the generated code gets here.
class ListWriter {
public:
  explicit ListWriter(Ptr<Frame> frame);

  Ptr<NodeList> list() const { return list_; }
  const Var<uint32_t> &size() const { return size_; }

  void push(const Node &node) const { push(node.id, node.end(), node.parent()); }
  void push(U32 start, U32 end, U32 parent) const;

  /// Without a branch on `holds`.
  void pushIf(Bool holds, const Node &node) const;

  /// Lets a function of the runtime read or change the list.
  void handOver(const Body &call) const;

  List finish() const;

private:
  Ptr<NodeList> list_;
  Var<uint32_t> size_;
};

/// A bit for each node of the document, and one more.
struct Marks {
  Ptr<uint8_t> bytes;

  Bool has(U32 id) const;
  void add(U32 id) const;
  void remove(U32 id) const;
};

} // namespace xpathc::codegen
