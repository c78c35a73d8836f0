// Builds streams from the node columns.
#include "runtime/Store/Stream.h"

#include "runtime/Store/NodeTable.h"

#include <vector>

namespace xpathc {
namespace {

/// The nodes that go to some stream. Which ones do is too irregular for a branch to predict.
Column<NodeId> selectNodes(const NodeTable &nodes, std::span<const uint32_t> streamOfTag) {
  Column<NodeId> selected;
  selected.resize(nodes.size());
  NodeId *next = selected.data();
  const Tag *tag = nodes.tag.data();
  for (NodeId node = 0, size = nodes.size(); node < size; ++node) {
    *next = node;
    next += streamOfTag[indexOf(tag[node])] != StreamSet::none;
  }
  selected.resize(next - selected.data());
  return selected;
}

} // namespace

StreamSet StreamSet::partition(const NodeTable &nodes, std::span<const uint32_t> streamOfTag,
                               uint32_t streamCount) {
  Column<NodeId> selected = selectNodes(nodes, streamOfTag);
  auto streamOf = [&](NodeId node) { return streamOfTag[indexOf(nodes.tag[node])]; };

  std::vector<uint64_t> nextRow(streamCount);
  for (NodeId node : selected)
    ++nextRow[streamOf(node)];

  StreamSet set;
  set.firstRow.push(0);
  for (uint64_t &row : nextRow) {
    uint64_t size = std::exchange(row, set.firstRow.back());
    set.firstRow.push(row + size + 1);
  }
  for (Column<NodeId> *column : {&set.start, &set.end, &set.parent})
    column->resize(set.firstRow.back() + Stream::overreadRows);

  auto write = [&](uint64_t row, NodeId start, NodeId end, NodeId parent) {
    set.start[row] = start;
    set.end[row] = end;
    set.parent[row] = parent;
  };
  for (NodeId node : selected)
    write(nextRow[streamOf(node)]++, node, nodes.end[node], nodes.parent[node]);
  for (uint64_t row : nextRow)
    write(row, noNode, noNode, rootNode);
  for (uint64_t row = set.firstRow.back(); row < set.start.size(); ++row)
    write(row, noNode, noNode, rootNode);
  return set;
}

Stream StreamSet::at(uint32_t stream) const {
  uint64_t row = firstRow[stream];
  return {.start = &start[row],
          .end = &end[row],
          .parent = &parent[row],
          .label = label.empty() ? nullptr : &label[row],
          .path = path.empty() ? nullptr : &path[row],
          .size = static_cast<uint32_t>(firstRow[stream + 1] - row - 1)};
}

} // namespace xpathc
