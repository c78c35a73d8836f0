// Index-Filter: one merge of labeled streams for all paths, which skips the nodes that are part of
// no match (Bruno, Gravano, Koudas and Srivastava, section 3.3).
//
// As in the paper, each vertex has a stream, a stack, and a priority queue of its children. Unlike
// there, a child edge is tested before a node is pushed, so a stack holds matches only and each is
// reported once; streams are skipped by exponential search; and a vertex is set up only when its
// parent has a node.
#pragma once

#include "runtime/Filter/Matches.h"
#include "runtime/Store/Store.h"

namespace xpathc::filter {

/// Belongs to one thread.
class IndexFilter {
public:
  IndexFilter(const PrefixTree &tree, const Alphabet &alphabet, Matches &matches);

  /// The alphabet must know the document's tags.
  void run(const Store &store);

private:
  using Vertex = PrefixTree::Vertex;

  /// Orders the heads of streams. Of two vertices at one node, a condition comes after its parent,
  /// and any other child before it, since a node is not its own ancestor.
  using Key = uint64_t;

  struct Open {
    NodeId start;
    NodeId end;
  };

  struct Queued {
    Key key;
    Vertex vertex;
  };

  struct Cursor {
    Stream rows;
    uint32_t row = 0;
    bool isCondition = false;
    bool hasQueue = false;
    bool isSettled = false; ///< The paper's knowSolution.
    std::vector<Open> stack;
    std::vector<Queued> queue;

    NodeId start() const { return rows.start[row]; }
    NodeId end() const { return rows.end[row]; }
    bool isDone() const { return row == rows.size; }
    Key key() const { return Key{2} * start() + (isCondition && !isDone()); }
    void seek(NodeId node);
  };

  /// The elements that meet one condition.
  struct Owners {
    Column<NodeId> start;
    Column<NodeId> end;
  };

  void buildStreams(const Store &store);
  void findOwners(const Store &store, TestId name);
  Stream streamOf(const PrefixTree::Facts &vertex) const;
  void fillQueue(Vertex vertex);
  void settle(Vertex vertex);
  void takeHead(Vertex child, const Cursor &parent);
  static void requeueFirst(std::vector<Queued> &queue, Key key);

  const PrefixTree &tree_;
  const Alphabet &alphabet_;
  Matches &matches_;

  std::vector<bool> isStepTest_;
  std::vector<Stream> streams_; ///< By TestId.
  std::vector<Owners> owners_;  ///< By ConditionId.
  std::vector<ConditionId> owned_;
  std::vector<Cursor> cursors_;
};

} // namespace xpathc::filter
