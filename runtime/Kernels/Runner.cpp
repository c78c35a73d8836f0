// Binds a compiled query to a document, runs it, and serves its requests.
#include "runtime/Kernels/Runner.h"

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/NamespaceHints.h"
#include "runtime/Kernels/Scratch.h"
#include "runtime/Store/Analysis.h"
#include "runtime/Store/ChildDirectory.h"
#include "runtime/Support/Utf8.h"

#include <algorithm>

namespace xpathc {
namespace {

/// Enough to make a batch's overhead vanish, and few enough to stay in the first-level cache.
constexpr uint64_t resultsPerBatch = 1024;

Column<uint8_t> &marksAt(std::vector<Column<uint8_t>> &slots, uint32_t slot) {
  slots.resize(std::max<size_t>(slots.size(), slot + 1));
  return slots[slot];
}

/// In whole 64-bit words.
size_t marksSize(const Frame &frame) { return (frame.nodeCount / 64 + size_t{1}) * 8; }

const TagTable &tagsOf(Frame *frame) { return Runner::of(frame).store().names().tags; }

} // namespace

Runner::Runner(Entry entry, const Manifest &manifest)
    : entry_(entry), manifest_(manifest), cells_(manifest.cells.size()),
      scratch_(std::make_unique<Scratch>()) {}

Runner::~Runner() = default;

void Runner::bind(const Store &store) {
  checkPrefixes(manifest_.names, store.names(), store.name());
  store_ = manifest_.needsNamespaceNodes ? &store.withNamespaceNodes() : &store;
  if (manifest_.needsAnalysis)
    store_->analysis();
  store_->prepareStreams(manifest_.streams);

  streams_.clear();
  for (const NodeTest &test : manifest_.streams)
    streams_.push_back(store_->stream(test));
  indexTrees_.clear();
  for (const NodeTest &test : manifest_.indexTrees)
    indexTrees_.push_back(store_->indexTree(test));
  valueIndexes_.clear();
  for (const NodeTest &test : manifest_.valueIndexes)
    valueIndexes_.emplace_back(store_->stream(test), store_->valueIndex(test));
  matchTables_.clear();
  for (const NodeTest &test : manifest_.matchTables)
    matchTables_.push_back(store_->matchTable(test));
  divisors_.clear();
  for (const std::vector<NodeTest> &names : manifest_.divisors)
    divisors_.push_back(store_->analysis().divisorOf(store_->names(), names));
  bindColumns();
}

void Runner::bindColumns() {
  // A column that has not been checked is not handed out, so that it cannot be read by mistake.
  const NodeTable &nodes = store_->nodes(manifest_.parts);
  auto ifRead = [&](Part part, const auto &column) {
    return manifest_.parts & part ? column.data() : nullptr;
  };
  tag = ifRead(StructurePart, nodes.tag);
  end = ifRead(StructurePart, nodes.end);
  parent = ifRead(StructurePart, nodes.parent);
  offset = ifRead(ValuesPart, nodes.offset);
  values = ifRead(ValuesPart, nodes.values.bytes);
  text = ifRead(TextPart, nodes.text.bytes);
  nodeCount = nodes.size();
  hasWideOffsets = !nodes.text.wraps.empty() || !nodes.values.wraps.empty();
  streams = streams_.data();
  indexTrees = indexTrees_.data();
  matchTables = matchTables_.data();
  divisors = divisors_.data();
  cells = cells_.data();
  if (manifest_.needsChildDirectory) {
    firstChild = store_->childDirectory().first.data();
    children = store_->childDirectory().children.data();
  }
}

void Runner::run(ResultSink &sink, std::span<const Cell> values) {
  sink_ = &sink;
  variables = values.data();
  resultCapacity = std::clamp<uint64_t>(sink.limit(), 1, resultsPerBatch) * cells_.size();
  results_.resize(resultCapacity);
  results = results_.data();
  arenaUsed = 0;
  scratch_->rewind();
  try {
    entry_(this);
  } catch (...) {
    scratch_->cleanMarks.clear();
    throw;
  }
}

void Runner::lookUpValue(uint32_t slot, std::string_view value, NodeList *list) const {
  const auto &[stream, index] = valueIndexes_[slot];
  bool isAttribute = manifest_.valueIndexes[slot].kinds == kindSet(NodeKind::Attribute);
  const NodeTable &nodes = store_->nodes(isAttribute ? ValuesPart : ValuesPart | TextPart);
  OwnedList &found = OwnedList::of(list);
  found.clear();
  for (uint32_t row : index.candidates(value)) {
    NodeId node = stream.start[row];
    if (value ==
        (isAttribute ? nodes.attachedValue(node) : nodes.textBetween(node, stream.end[row])))
      found.push(node, stream.end[row], stream.parent[row]);
  }
}

Text Runner::keep(std::string_view text) {
  char *copy = allocate(text.size());
  std::ranges::copy(text, copy);
  return {copy, text.size()};
}

bool Runner::flushResults(uint32_t count) {
  return count == 0 || sink_->takeNodes({results, count});
}

bool Runner::emitNodes(std::span<const NodeId> nodes) {
  for (size_t first = 0; first < nodes.size(); first += resultCapacity)
    if (!sink_->takeNodes(
            nodes.subspan(first, std::min<size_t>(resultCapacity, nodes.size() - first))))
      return false;
  return true;
}

std::vector<Cell> stringVariables(const Manifest &manifest,
                                  const std::map<std::string, std::string> &values) {
  std::vector<Cell> cells;
  cells.reserve(manifest.variables.size());
  for (const VariableSlot &slot : manifest.variables)
    cells.push_back({.text = Text::of(values.at(slot.name))});
  return cells;
}

NodeList *xpathc_new_list(Frame *frame) { return Runner::of(frame).scratch().lists.take(); }

RecordList *xpathc_new_records(Frame *frame, uint32_t width) {
  OwnedRecords *records = Runner::of(frame).scratch().records.take();
  records->setWidth(width);
  return records;
}

LevelLists *xpathc_new_levels(Frame *frame) { return Runner::of(frame).scratch().levels.take(); }

MemoTable *xpathc_new_memo(Frame *frame) { return Runner::of(frame).scratch().memos.take(); }

NestingIndex *xpathc_new_nesting_index(Frame *frame) {
  return Runner::of(frame).scratch().nestingIndexes.take();
}

RegexCache *xpathc_new_regex(Frame *frame) { return Runner::of(frame).scratch().regexes.take(); }

RunningFold *xpathc_new_fold(Frame *frame) { return Runner::of(frame).scratch().folds.take(); }

SiblingIndex *xpathc_new_sibling_index(Frame *frame) {
  return Runner::of(frame).scratch().siblingIndexes.take();
}

ValueTable *xpathc_new_table(Frame *frame) { return Runner::of(frame).scratch().tables.take(); }

uint8_t *xpathc_cleared_marks(Frame *frame, uint32_t slot) {
  Column<uint8_t> &marks = marksAt(Runner::of(frame).scratch().clearedMarks, slot);
  marks.assign(marksSize(*frame), 0);
  return marks.data();
}

uint8_t *xpathc_clean_marks(Frame *frame, uint32_t slot) {
  Column<uint8_t> &marks = marksAt(Runner::of(frame).scratch().cleanMarks, slot);
  if (marks.size() < marksSize(*frame))
    marks.assign(marksSize(*frame), 0);
  return marks.data();
}

uint32_t *xpathc_node_words(Frame *frame) {
  Column<uint32_t> &words = Runner::of(frame).scratch().nodeWords;
  words.resize(frame->nodeCount);
  return words.data();
}

uint32_t *xpathc_clear_mask(Frame *frame, uint32_t rows) {
  return Runner::of(frame).scratch().rowMask.clear(rows);
}

void xpathc_keep_masked(Frame *frame, const NodeList *rows, ColumnSet columns, NodeList *kept) {
  Runner::of(frame).scratch().rowMask.keep(*rows, columns, OwnedList::of(kept));
}

uint32_t xpathc_flush_results(Frame *frame, uint32_t count) {
  return Runner::of(frame).flushResults(count);
}

uint32_t xpathc_emit_nodes(Frame *frame, const NodeId *nodes, uint32_t count) {
  return Runner::of(frame).emitNodes({nodes, count});
}

uint32_t xpathc_emit_cells(Frame *frame) { return Runner::of(frame).emitCells(); }

void xpathc_look_up_value(Frame *frame, uint32_t slot, Text value, NodeList *list) {
  Runner::of(frame).lookUpValue(slot, value, list);
}

void xpathc_find_ids(Frame *frame, NodeList *list, Text ids) {
  OwnedList &found = OwnedList::of(list);
  found.clear();
  for (const char *next = ids.data, *end = next + ids.size; next != end;) {
    const char *first = std::find_if_not(next, end, isSpace);
    next = std::find_if(first, end, isSpace);
    NodeId element = first == next ? noNode : Runner::of(frame).store().elementById({first, next});
    if (element != noNode)
      found.push(*frame, element);
  }
  found.sortAndComplete(*frame);
}

Text xpathc_string_value(Frame *frame, NodeId node) {
  return Text::of(Runner::of(frame).store().nodes().stringValue(node));
}

Text xpathc_local_name(Frame *frame, NodeId node) {
  return Text::of(tagsOf(frame).localName(frame->tag[node]));
}

Text xpathc_qualified_name(Frame *frame, NodeId node) {
  return Text::of(tagsOf(frame).qualifiedName(frame->tag[node]));
}

Text xpathc_namespace_uri(Frame *frame, NodeId node) {
  return Text::of(tagsOf(frame).uri(frame->tag[node]));
}

} // namespace xpathc
