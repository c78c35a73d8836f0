// Builds streams from the node columns.
#include "runtime/Store/Stream.h"

#include "runtime/Store/NodeTable.h"
#include "runtime/Support/Threads.h"

#include <vector>

namespace xpathc {
namespace {

/// Fewer are not worth a thread.
constexpr NodeId fewestNodesPerSlice = 200'000;

/// One thread's stretch of the nodes.
struct Slice {
  Column<NodeId> selected;       ///< Those that go to some stream.
  std::vector<uint64_t> cursors; ///< For each stream, first a count and then a row.
};

/// Which nodes go to a stream is too irregular for a branch to predict.
Column<NodeId> selectNodes(const NodeTable &nodes, NodeId first, NodeId last,
                           std::span<const uint32_t> streamOfTag) {
  Column<NodeId> selected;
  selected.resize(last - first);
  NodeId *next = selected.data();
  const Tag *tag = nodes.tag.data();
  for (NodeId node = first; node < last; ++node) {
    *next = node;
    next += streamOfTag[indexOf(tag[node])] != StreamSet::none;
  }
  selected.resize(next - selected.data());
  return selected;
}

void writeRow(StreamSet &set, uint64_t row, NodeId start, NodeId end, NodeId parent) {
  set.start[row] = start;
  set.end[row] = end;
  set.parent[row] = parent;
}

/// Makes room for the rows that the slices have counted, and writes the sentinels.
StreamSet layOut(std::span<Slice> slices, uint32_t streamCount) {
  StreamSet set;
  uint64_t row = 0;
  for (uint32_t stream = 0; stream < streamCount; ++stream, ++row) {
    set.firstRow.push(row);
    for (Slice &slice : slices)
      row += std::exchange(slice.cursors[stream], row);
  }
  set.firstRow.push(row);

  for (Column<NodeId> *column : {&set.start, &set.end, &set.parent})
    column->resize(row + Stream::overreadRows);
  for (uint32_t stream = 0; stream < streamCount; ++stream)
    writeRow(set, set.firstRow[stream + 1] - 1, noNode, noNode, rootNode);
  for (; row < set.start.size(); ++row)
    writeRow(set, row, noNode, noNode, rootNode);
  return set;
}

} // namespace

StreamSet StreamSet::partition(const NodeTable &nodes, std::span<const uint32_t> streamOfTag,
                               uint32_t streamCount, unsigned threads) {
  auto streamOf = [&](NodeId node) { return streamOfTag[indexOf(nodes.tag[node])]; };
  uint64_t size = nodes.size();
  std::vector<Slice> slices(
      std::clamp<uint64_t>(size / std::max(fewestNodesPerSlice, streamCount), 1, threads));

  forEachInParallel(slices.size(), threads, [&](size_t index) {
    Slice &slice = slices[index];
    slice.selected = selectNodes(nodes, size * index / slices.size(),
                                 size * (index + 1) / slices.size(), streamOfTag);
    // The spare entries keep two threads' counts out of one cache line.
    slice.cursors.resize(streamCount + 8);
    for (NodeId node : slice.selected)
      ++slice.cursors[streamOf(node)];
  });
  StreamSet set = layOut(slices, streamCount);
  forEachInParallel(slices.size(), threads, [&](size_t index) {
    Slice &slice = slices[index];
    for (NodeId node : slice.selected)
      writeRow(set, slice.cursors[streamOf(node)]++, node, nodes.end[node], nodes.parent[node]);
  });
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
