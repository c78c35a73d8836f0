// Counts results up to the limit, and hands each to the formatter as a row of cells.
#include "runtime/Output/Printer.h"

#include "runtime/Output/Formatter.h"

#include <algorithm>

namespace xpathc {
namespace {

/// How many results it takes to print for one load from memory to arrive.
constexpr size_t prefetchDistance = 8;

const Manifest &manifestOfCount() {
  static const Manifest manifest{
      .shape = ResultShape::Rows, .cells = {CellType::Number}, .columnNames = {"count"}};
  return manifest;
}

PrintOptions withoutLine(PrintOptions options) {
  options.withLine = false;
  return options;
}

} // namespace

Projection projectionToPrint(const Manifest &manifest, const PrintOptions &options) {
  Projection projection = manifest.projection;
  if (options.format == Format::None)
    return projection;
  projection.lines |= options.withLine && manifest.resultKinds != 0;
  if (options.format == Format::Path)
    return projection;
  if (manifest.resultKinds & ~attachedKinds)
    for (const std::string &name : manifest.printedNames)
      projection.addTextOf(name);
  bool isJson = options.format == Format::Json || options.format == Format::JsonLines;
  if (options.format == Format::Xml || (isJson && describesNodes(manifest)))
    projection.attributes |= (manifest.resultKinds & parentKinds) != 0;
  return projection;
}

void printPrologue(const Manifest &manifest, const PrintOptions &options, Writer &out) {
  if (options.format == Format::Json)
    out.put('[');
  else if (options.header && (options.format == Format::Csv || options.format == Format::Tsv))
    writeTableHeader({manifest, options}, out);
}

void printEpilogue(const PrintOptions &options, bool hadResults, Writer &out) {
  if (options.format != Format::Json)
    return;
  out.put(hadResults ? "\n]" : "]");
  out.put(options.terminator);
}

size_t leadingSeparatorSize(const PrintOptions &options) {
  return options.format == Format::Json ? 1 : 0;
}

void printCount(uint64_t count, std::string_view file, const PrintOptions &options, Writer &out) {
  Cell cell{.number = static_cast<double>(count)};
  makeFormatter({manifestOfCount(), withoutLine(options)}, file, out)->write({.cells = {&cell, 1}});
}

void printCountPrologue(const PrintOptions &options, Writer &out) {
  printPrologue(manifestOfCount(), withoutLine(options), out);
}

Printer::Printer(const Manifest &manifest, const Store &store, const PrintOptions &options,
                 Writer &out, uint64_t limit)
    : manifest_(manifest), store_(store), options_(options), out_(out), limit_(limit) {}

Printer::~Printer() = default;

bool Printer::takeNodes(std::span<const NodeId> nodes) {
  size_t width = manifest_.cells.size();
  uint64_t rows = std::min<uint64_t>(nodes.size() / width, limit_ - count_);
  count_ += rows;
  if (options_.format != Format::None && rows > 0)
    printNodes(nodes.first(rows * width));
  return count_ < limit_;
}

bool Printer::takeRow(std::span<const Cell> cells) {
  if (count_ == limit_)
    return false;
  bool isBool = manifest_.shape == ResultShape::Scalar && manifest_.cells[0] == CellType::Bool;
  count_ += !isBool || cells[0].number != 0;
  if (options_.format != Format::None) {
    if (!nodes_ && firstNode(cells))
      nodes_ = &store_.nodes();
    print(cells);
  }
  return count_ < limit_;
}

void Printer::printNodes(std::span<const NodeId> ids) {
  nodes_ = &store_.nodes();
  row_.resize(manifest_.cells.size(), {.nodeCount = 1});
  for (size_t index = 0; index < ids.size();) {
    for (Cell &cell : row_) {
      prefetch(ids, index);
      cell.nodes = &ids[index++];
    }
    print(row_);
  }
}

// A node's columns say where its text is, so they are fetched a step earlier than the text.
void Printer::prefetch(std::span<const NodeId> ids, size_t index) const {
  if (index + 2 * prefetchDistance >= ids.size())
    return;
  NodeId far = ids[index + 2 * prefetchDistance];
  __builtin_prefetch(&nodes_->tag[far]);
  __builtin_prefetch(&nodes_->end[far]);
  if (!nodes_->line.empty())
    __builtin_prefetch(&nodes_->line[far]);
  if (options_.format == Format::Path) {
    __builtin_prefetch(&nodes_->parent[far]);
    return;
  }
  __builtin_prefetch(&nodes_->offset[far]);

  NodeId near = ids[index + prefetchDistance];
  const TextHeap &heap =
      kindSet(nodes_->kind(near)) & attachedKinds ? nodes_->values : nodes_->text;
  __builtin_prefetch(heap.bytes.data() + nodes_->offset[near]);
}

void Printer::print(std::span<const Cell> cells) {
  if (!formatter_)
    formatter_ = makeFormatter({manifest_, options_}, store_.name(), out_);
  Result result{.cells = cells, .nodes = nodes_};
  if (options_.withLine)
    if (const NodeId *first = firstNode(cells); first && !nodes_->line.empty())
      result.line = nodes_->line[*first];
  formatter_->write(result);
}

const NodeId *Printer::firstNode(std::span<const Cell> cells) const {
  for (size_t column = 0; column < cells.size(); ++column)
    if (isNodeCell(manifest_.cells[column]) && cells[column].nodeCount > 0)
      return cells[column].nodes;
  return nullptr;
}

} // namespace xpathc
