// Builds the streams that the paths name, and merges them.
#include "runtime/Filter/IndexFilter.h"

#include <algorithm>

namespace xpathc::filter {
namespace {

using Edge = PrefixTree::Edge;

constexpr uint64_t lastKey = uint64_t{2} * noNode;

} // namespace

void IndexFilter::Cursor::seek(NodeId node) {
  uint64_t stride = 1;
  for (; row + stride < rows.size && rows.start[row + stride] < node; stride *= 2)
    row += stride;
  const NodeId *last = rows.start + std::min<uint64_t>(row + stride, rows.size);
  row = std::lower_bound(rows.start + row, last, node) - rows.start;
}

IndexFilter::IndexFilter(const PrefixTree &tree, const Alphabet &alphabet, Matches &matches)
    : tree_(tree), alphabet_(alphabet), matches_(matches), isStepTest_(tree.tests().size()),
      streams_(tree.tests().size()), owners_(tree.conditions().size()), cursors_(tree.size()) {
  for (Vertex vertex = PrefixTree::root + 1; vertex < tree.size(); ++vertex)
    if (tree[vertex].edge != Edge::Condition)
      isStepTest_[tree[vertex].label] = true;
}

void IndexFilter::run(const Store &store) {
  buildStreams(store);
  // The root's stream is at its end from the start, so that all its children come before its head.
  Cursor &root = cursors_[PrefixTree::root];
  root.rows = {.start = &noNode, .end = &noNode};
  root.stack = {{rootNode, noNode}};
  fillQueue(PrefixTree::root);
  settle(PrefixTree::root);
}

void IndexFilter::buildStreams(const Store &store) {
  std::vector<NodeTest> tests;
  for (TestId test : alphabet_.passedTests())
    if (isStepTest_[test] || tree_.conditions().concerns(test))
      tests.push_back(tree_.tests()[test]);
  store.prepareStreams(tests);

  for (ConditionId condition : std::exchange(owned_, {})) {
    owners_[condition].start.clear();
    owners_[condition].end.clear();
  }
  for (TestId test : alphabet_.passedTests()) {
    if (isStepTest_[test])
      streams_[test] = store.stream(tree_.tests()[test]);
    if (tree_.conditions().concerns(test))
      findOwners(store, test);
  }
  for (ConditionId condition : owned_) {
    owners_[condition].start.push(noNode);
    owners_[condition].end.push(noNode);
  }
}

void IndexFilter::findOwners(const Store &store, TestId name) {
  const NodeTable &nodes = store.nodes(StructurePart | ValuesPart);
  Stream attributes = store.stream(tree_.tests()[name]);
  std::vector<ConditionId> met;
  for (uint32_t row = 0; row < attributes.size; ++row) {
    met.clear();
    tree_.conditions().findMet(name, nodes.attachedValue(attributes.start[row]), met);
    NodeId element = attributes.parent[row];
    for (ConditionId condition : met) {
      Owners &owners = owners_[condition];
      if (owners.start.empty())
        owned_.push_back(condition);
      else if (owners.start.back() == element)
        continue;
      owners.start.push(element);
      owners.end.push(nodes.end[element]);
    }
  }
}

Stream IndexFilter::streamOf(const PrefixTree::Facts &vertex) const {
  if (vertex.edge != Edge::Condition)
    return alphabet_.isPassed(vertex.label) ? streams_[vertex.label] : Stream();
  const Owners &owners = owners_[vertex.label];
  uint32_t size = owners.start.empty() ? 0 : owners.start.size() - 1;
  return {.start = owners.start.data(), .end = owners.end.data(), .size = size};
}

void IndexFilter::fillQueue(Vertex vertex) {
  std::vector<Queued> &queue = cursors_[vertex].queue;
  queue.clear();
  for (Vertex child : tree_[vertex].children) {
    Stream rows = streamOf(tree_[child]);
    if (rows.size == 0)
      continue;
    Cursor &cursor = cursors_[child];
    cursor.rows = rows;
    cursor.row = 0;
    cursor.isCondition = tree_[child].edge == Edge::Condition;
    cursor.hasQueue = false;
    cursor.isSettled = false;
    cursor.stack.clear();
    queue.push_back({cursor.key(), child});
  }
  std::ranges::make_heap(queue, std::greater(), &Queued::key);
  cursors_[vertex].hasQueue = true;
}

/// Moves the vertex's stream on to a node that ends a path or contains a settled child's head, and
/// on the way takes every head of its children that comes before that node.
void IndexFilter::settle(Vertex vertex) {
  Cursor &cursor = cursors_[vertex];
  if (!cursor.hasQueue && !cursor.isDone())
    fillQueue(vertex);
  bool endsPath = tree_[vertex].slot != noSlot;
  std::vector<Queued> &queue = cursor.queue;

  while (cursor.hasQueue && !queue.empty()) {
    Cursor &first = cursors_[queue[0].vertex];
    bool isAfterHead = queue[0].key > Key{2} * cursor.start();
    if (isAfterHead && (endsPath || (first.isSettled && first.start() < cursor.end())))
      return;
    if (isAfterHead && first.isSettled) {
      while (cursor.end() <= first.start())
        ++cursor.row;
      continue;
    }

    while (!isAfterHead && !cursor.stack.empty() && cursor.stack.back().end <= first.start())
      cursor.stack.pop_back();
    if (!isAfterHead && cursor.stack.empty())
      first.seek(cursor.start() + !(first.isCondition || cursor.isDone()));
    else if (first.isSettled)
      takeHead(queue[0].vertex, cursor);

    settle(queue[0].vertex);
    first.isSettled = true;
    requeueFirst(queue, first.key());
  }
  if (!endsPath)
    cursor.row = cursor.rows.size;
}

void IndexFilter::takeHead(Vertex child, const Cursor &parent) {
  const PrefixTree::Facts &facts = tree_[child];
  Cursor &cursor = cursors_[child];
  Open head{cursor.start(), cursor.end()};
  NodeId innermost = parent.stack.back().start;
  bool isMatch = facts.edge == Edge::Descendant ||
                 innermost == (cursor.isCondition ? head.start : cursor.rows.parent[cursor.row]);
  ++cursor.row;
  if (!isMatch)
    return;

  if (!cursor.queue.empty()) {
    while (!cursor.stack.empty() && cursor.stack.back().end <= head.start)
      cursor.stack.pop_back();
    cursor.stack.push_back(head);
  }
  if (facts.slot == noSlot)
    return;
  matches_.count(facts.slot, 1);
  if (matches_.listsAll() || tree_.needsNodes(facts.slot))
    matches_.list(facts.slot, head.start);
}

/// Gives the least entry of a binary heap a greater key, or drops it at the end of its stream.
void IndexFilter::requeueFirst(std::vector<Queued> &queue, Key key) {
  Queued moved{key, queue[0].vertex};
  if (key == lastKey) {
    moved = queue.back();
    queue.pop_back();
  }
  size_t hole = 0;
  for (size_t child = 1; child < queue.size(); child = 2 * hole + 1) {
    child += child + 1 < queue.size() && queue[child + 1].key < queue[child].key;
    if (moved.key <= queue[child].key)
      break;
    queue[std::exchange(hole, child)] = queue[child];
  }
  if (!queue.empty())
    queue[hole] = moved;
}

} // namespace xpathc::filter
