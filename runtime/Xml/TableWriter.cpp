// Turns a fragment's local numbers into the table's as it copies them.
#include "runtime/Xml/TableWriter.h"

#include <mutex>

#include <sys/mman.h>

namespace xpathc {
namespace {

/// The offset at which the next entry of `heap.wraps` is due.
uint64_t nextWrap(const TextHeap &heap) { return (heap.wraps.size() + 1) << 32; }

/// Records where the offsets of a fragment's attributes, or of its other nodes, pass 32 bits.
void noteWraps(TextHeap &heap, uint64_t base, bool ofAttributes, const Fragment &fragment,
               const Placement &placement) {
  for (NodeId local = 0; local < fragment.nodes.size() && heap.bytes.size() >= nextWrap(heap);
       ++local) {
    const Fragment::Node &node = fragment.nodes[local];
    if ((kindOf(placement.tags[node.localTag]) == NodeKind::Attribute) != ofAttributes)
      continue;
    while (base + node.offset >= nextWrap(heap))
      heap.wraps.push(placement.firstNode + local);
  }
}

/// Has the kernel clear a column's next huge page shortly before writes reach it. Otherwise several
/// threads fault on it at once, and each of them clears a page for it.
template <class T> void prefaultAfter(Column<T> &column, size_t first, size_t count) {
  constexpr size_t hugePage = size_t{2} << 20;
  constexpr size_t lead = hugePage / 4;
  auto base = reinterpret_cast<uintptr_t>(column.data());
  uintptr_t page = (base + (first + count) * sizeof(T) + lead) / hugePage * hugePage;
  bool isNew = page > base + first * sizeof(T) + lead;
  if (isNew && page < base + column.capacity() * sizeof(T))
    madvise(reinterpret_cast<char *>(column.data()) + (page - base), 1, MADV_POPULATE_WRITE);
}

void copyBytes(const Column<char> &from, TextHeap &to, uint64_t offset) {
  if (!from.empty())
    std::memcpy(to.bytes.data() + offset, from.data(), from.size());
  prefaultAfter(to.bytes, offset, from.size());
}

void copyOffsets(const Fragment &fragment, const Tag *tags, TableWriter::Room room,
                 uint32_t *offsets) {
  const Fragment::Node *nodes = fragment.nodes.data();
  uint32_t textOffset = room.textOffset;
  uint32_t valuesOffset = room.valuesOffset;
  for (size_t local = 0, size = fragment.nodes.size(); local < size; ++local) {
    bool isAttribute = kindOf(tags[local]) == NodeKind::Attribute;
    offsets[local] = nodes[local].offset + (isAttribute ? valuesOffset : textOffset);
  }
}

void copyLines(const Fragment &fragment, const Placement &placement, Column<uint32_t> &to) {
  for (size_t local = 0; local < fragment.lines.size(); ++local) {
    uint64_t line = placement.firstLine + fragment.lines[local];
    to[placement.firstNode + local] = std::min<uint64_t>(line, UINT32_MAX);
  }
}

} // namespace

TableWriter::TableWriter(NodeTable &table, const Projection &projection)
    : table_(table), hasOffsets_(projection.text || projection.attributes),
      nodeColumns_{&table.tag, &table.end, &table.parent} {
  if (hasOffsets_)
    nodeColumns_.push_back(&table.offset);
  table.tag.push(rootTag);
  table.end.push(noNode);
  table.parent.push(noNode);
  table.offset.push(0);
  if (projection.lines)
    table.line.push(1);
  // Even empty heaps have their slack, so that readers need no special case.
  table.text.bytes.reserve(1);
  table.values.bytes.reserve(1);
}

void TableWriter::expect(const Fragment &sample, double count) {
  auto scaled = [&](size_t size) { return static_cast<size_t>(static_cast<double>(size) * count); };
  std::unique_lock lock(columnsMutex_);
  for (Column<uint32_t> *column : nodeColumns_)
    column->reserve(scaled(sample.nodes.size()));
  table_.line.reserve(scaled(sample.lines.size()));
  table_.text.bytes.reserve(scaled(sample.text.size()));
  table_.values.bytes.reserve(scaled(sample.values.size()));
}

template <class T> void TableWriter::extend(Column<T> &column, size_t count) {
  std::unique_lock lock(columnsMutex_, std::defer_lock);
  if (column.size() + count > column.capacity())
    lock.lock();
  column.resize(column.size() + count);
}

TableWriter::Room TableWriter::allocate(const Fragment &fragment, const Placement &placement) {
  Room room{table_.text.bytes.size(), table_.values.bytes.size()};
  for (Column<uint32_t> *column : nodeColumns_)
    extend(*column, fragment.nodes.size());
  extend(table_.line, fragment.lines.size());
  extend(table_.text.bytes, fragment.text.size());
  extend(table_.values.bytes, fragment.values.size());
  noteWraps(table_.text, room.textOffset, false, fragment, placement);
  noteWraps(table_.values, room.valuesOffset, true, fragment, placement);

  appendLists(fragment, placement.firstNode, room);
  for (Placement::Run run : std::span(placement.runs).first(placement.runs.size() - 1))
    lateEnds_.push({run.parent, placement.firstNode + run.end});
  return room;
}

void TableWriter::appendLists(const Fragment &fragment, NodeId firstNode, Room room) {
  for (Aside aside : fragment.asides) {
    aside.node += firstNode;
    aside.offset += room.valuesOffset;
    table_.asides.push(aside);
  }
  for (NamespaceDeclaration declaration : fragment.namespaces) {
    declaration.element += firstNode;
    declaration.prefixOffset += room.valuesOffset;
    declaration.uriOffset += room.valuesOffset;
    table_.namespaces.push(declaration);
  }
  for (NodeId attribute : fragment.idAttributes)
    table_.idAttributes.push(firstNode + attribute);
}

void TableWriter::fill(const Fragment &fragment, const Placement &placement, Room room) {
  std::shared_lock lock(columnsMutex_);
  NodeId first = placement.firstNode;
  const Fragment::Node *nodes = fragment.nodes.data();
  const Tag *tagOf = placement.tags.data();
  Tag *tags = table_.tag.data() + first;
  NodeId *ends = table_.end.data() + first;
  NodeId *parents = table_.parent.data() + first;

  // The look-up has a loop of its own, so that the other one vectorizes.
  for (size_t local = 0; local < fragment.nodes.size(); ++local)
    tags[local] = tagOf[nodes[local].localTag];
  size_t local = 0;
  for (Placement::Run run : placement.runs) {
    for (; local < run.end; ++local) {
      Fragment::Node node = nodes[local];
      ends[local] = first + node.end;
      parents[local] = node.parent == noNode ? run.parent : first + node.parent;
    }
  }
  if (hasOffsets_)
    copyOffsets(fragment, tags, room, table_.offset.data() + first);
  for (Column<uint32_t> *column : nodeColumns_)
    prefaultAfter(*column, first, fragment.nodes.size());
  copyLines(fragment, placement, table_.line);
  copyBytes(fragment.text, table_.text, room.textOffset);
  copyBytes(fragment.values, table_.values, room.valuesOffset);
}

void TableWriter::finish() {
  for (LateEnd late : lateEnds_)
    table_.end[late.element] = late.end;
  table_.end[rootNode] = table_.size();
  table_.offset.push(table_.text.bytes.size());
  while (table_.text.bytes.size() >= nextWrap(table_.text))
    table_.text.wraps.push(table_.size());
}

NodeTable tableOfFragment(const Fragment &fragment, const Projection &projection) {
  NodeTable table;
  Placement placement;
  Stitcher(table.tags).stitch(fragment, placement);
  TableWriter writer(table, projection);
  writer.fill(fragment, placement, writer.allocate(fragment, placement));
  writer.finish();
  return table;
}

} // namespace xpathc
