// Finds the place for a cut, and moves what lies after it into the next table.
#include "runtime/Xml/RecordCutter.h"

#include <algorithm>
#include <map>

namespace xpathc {
namespace {

/// Copies nodes from the end of one batch to the start of the next.
class Carrier {
public:
  Carrier(const NodeTable &from, NodeTable &to) : from_(from), to_(to) {}

  /// Copies an element with its attributes. Returns its new id.
  NodeId carryElement(NodeId element, NodeId parent) {
    NodeId copy = copyNode(element, parent);
    for (NodeId node = element + 1; node < from_.size() && isAttribute(node); ++node)
      copyNode(node, copy);
    return copy;
  }

  /// Copies all nodes from `first` on, which are `first` and its descendants.
  void carryRest(NodeId first, NodeId parent) {
    NodeId shift = first - to_.size();
    for (NodeId node = first; node < from_.size(); ++node) {
      NodeId copy = copyNode(node, node == first ? parent : from_.parent[node] - shift);
      to_.end[copy] = from_.end[node] - shift;
    }
  }

  /// Counts the children of `parent` before `next`, by name, for its copy.
  void countChildren(NodeId parent, NodeId next, NodeId copy) {
    std::map<NameId, uint64_t> counts;
    for (const EarlierChildren &earlier : from_.earlierChildrenOf(parent))
      counts[earlier.name] = earlier.count;
    for (NodeId child = parent + 1; child < next; child = from_.end[child])
      if (!isAttribute(child))
        ++counts[from_.tags.nameId(from_.tag[child])];
    for (auto [name, count] : counts)
      to_.earlierChildren.push({copy, name, count});
  }

private:
  bool isAttribute(NodeId node) const { return from_.kind(node) == NodeKind::Attribute; }

  NodeId copyNode(NodeId node, NodeId parent) {
    uint64_t offset =
        isAttribute(node) ? to_.addValue(from_.attachedValue(node)) : to_.text.bytes.size();
    NodeId copy = to_.addNode(from_.tag[node], parent, offset);
    if (!from_.line.empty())
      to_.line.push(from_.line[node]);
    copyContent(node, copy);
    return copy;
  }

  void copyContent(NodeId node, NodeId copy) {
    switch (from_.kind(node)) {
    case NodeKind::Element:
      for (const NamespaceDeclaration &declaration : from_.declarationsOn(node))
        to_.addDeclaration(copy, from_.valueAt(declaration.prefixOffset),
                           from_.valueAt(declaration.uriOffset));
      break;
    case NodeKind::Attribute:
      if (std::ranges::binary_search(from_.idAttributes, node))
        to_.idAttributes.push(copy);
      break;
    case NodeKind::Text:
      to_.text.bytes.append(from_.stringValue(node));
      break;
    default:
      to_.asides.push({.node = copy, .offset = to_.addValue(from_.stringValue(node))});
    }
  }

  const NodeTable &from_;
  NodeTable &to_;
};

template <class T> void dropFrom(Column<T> &list, NodeId node, auto nodeOf) {
  list.resize(std::ranges::lower_bound(list, node, {}, nodeOf) - list.begin());
}

/// Drops the nodes from `size` on, and closes the elements that are open there.
void truncate(NodeTable &nodes, NodeId size, std::span<const NodeId> open) {
  for (Column<uint32_t> *column : {&nodes.tag, &nodes.end, &nodes.parent, &nodes.line})
    column->resize(std::min<size_t>(column->size(), size));
  nodes.offset.resize(size + 1);
  dropFrom(nodes.asides, size, &Aside::node);
  dropFrom(nodes.namespaces, size, &NamespaceDeclaration::element);
  dropFrom(nodes.idAttributes, size, std::identity());
  nodes.end[rootNode] = size;
  for (NodeId element : open)
    nodes.end[element] = size;
}

/// Starts `next`, which has its root, from the cut in `batch`. Gives the elements in `open` their
/// new ids.
void carryOver(NodeTable &batch, NodeId cut, size_t depth, std::vector<NodeId> &open,
               bool countsChildren, NodeTable &next) {
  std::vector<NodeId> carried(open.begin(), open.begin() + depth);
  Carrier carrier(batch, next);
  NodeId parent = rootNode;
  NodeId copy = rootNode;
  for (size_t level = 0; level <= depth; ++level) {
    if (countsChildren)
      carrier.countChildren(parent, level < depth ? carried[level] : cut, copy);
    if (level == depth)
      break;
    parent = carried[level];
    copy = carrier.carryElement(parent, copy);
    open[level] = copy;
  }
  for (NodeId &element : std::span(open).subspan(depth))
    element -= cut - next.size();
  carrier.carryRest(cut, copy);
  truncate(batch, cut, carried);
}

} // namespace

NodeId firstNewNode(const NodeTable &nodes, uint32_t carriedElements) {
  if (carriedElements == 0)
    return rootNode;
  NodeId node = rootNode;
  for (uint32_t level = 0; level <= carriedElements; ++level)
    node = nodes.firstChild(node);
  return node;
}

RecordCutter::RecordCutter(CutOptions options, Consumer consume)
    : options_(std::move(options)), consume_(std::move(consume)) {
  writer_.emplace(table_, Projection{.lines = options_.hasLines});
}

void RecordCutter::expect(const Fragment &sample, double count) {
  if (options_.firstCutAfter > 0)
    writer_->expect(sample, count);
}

FragmentSink::Work RecordCutter::take(const Fragment &fragment, const Placement &placement,
                                      Stitcher &stitcher) {
  TableWriter::Room room = writer_->allocate(fragment, placement);
  if (batchCount_ == 0 && table_.byteSize() < options_.firstCutAfter)
    return fillLater(fragment, placement, room);
  writer_->fill(fragment, placement, room);
  awaitFills();

  // With more new bytes than were carried over, carrying takes linear time in all.
  if (table_.byteSize() < 2 * carriedBytes_)
    return {};
  std::vector<NodeId> open = stitcher.openElements();
  std::optional<Cut> cut = findCut(open, placement);
  if (!cut) {
    checkGrowth();
    return {};
  }

  auto batch = std::make_shared<RecordBatch>(takeBatch());
  carryOver(batch->nodes, cut->node, cut->depth, open, options_.countsChildren, table_);
  stitcher.renumber(open, table_.size());
  carriedElements_ = cut->depth;
  // The names are copied too. They count for less, or a batch would be many times their size.
  constexpr size_t bytesPerName = sizeof(TagTable::Entry) / 4;
  carriedBytes_ = table_.byteSize() + table_.tags.size() * bytesPerName;
  return [this, batch] { consume_(std::move(*batch)); };
}

void RecordCutter::checkGrowth() {
  constexpr uint64_t largestQuietRecord = 32 << 20;
  if (table_.byteSize() > options_.memoryLimit)
    throw std::bad_alloc();
  bool isLarge = table_.byteSize() > options_.firstCutAfter + largestQuietRecord;
  if (isLarge && batchCount_ == 0 && options_.onLargeRecord)
    std::exchange(options_.onLargeRecord, nullptr)();
}

void RecordCutter::finish() { consume_(takeBatch()); }

FragmentSink::Work RecordCutter::fillLater(const Fragment &fragment, const Placement &placement,
                                           TableWriter::Room room) {
  Work fill = [this, &fragment, &placement, room] {
    writer_->fill(fragment, placement, room);
    std::scoped_lock lock(mutex_);
    --pendingFills_;
    fillDone_.notify_all();
  };
  std::scoped_lock lock(mutex_);
  ++pendingFills_;
  return fill;
}

void RecordCutter::awaitFills() {
  std::unique_lock lock(mutex_);
  fillDone_.wait(lock, [&] { return pendingFills_ == 0; });
}

/// The cut goes before the outermost open record, or else at the end.
std::optional<RecordCutter::Cut> RecordCutter::findCut(std::span<const NodeId> open,
                                                       const Placement &placement) const {
  size_t depth = open.size();
  for (const PathPattern &record : options_.records)
    depth = findFirstMatch(record, table_, open.first(depth));
  if (depth == 0)
    return std::nullopt;

  NodeId node = depth < open.size() ? open[depth] : table_.size();
  if (depth == open.size() && placement.mayContinueText)
    --node;
  if (node < placement.firstNode)
    return std::nullopt;
  return Cut{node, depth};
}

/// Leaves a table with only the root, and with the same names.
RecordBatch RecordCutter::takeBatch() {
  writer_->finish();
  TagTable tags = table_.tags.copy();
  RecordBatch batch{std::exchange(table_, {}), batchCount_++, carriedElements_};
  table_.tags = std::move(tags);
  writer_.emplace(table_, Projection{.lines = options_.hasLines});
  return batch;
}

} // namespace xpathc
