// Draws samples, and tests nodes against a stream's filters.
#include "lib/Transforms/Sample.h"

#include "runtime/Store/Analysis.h"
#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

constexpr uint32_t sampleRows = 256;

/// Evenly spaced, but for an irregular shift, since records would bring the same field each time.
uint32_t spreadOver(uint32_t size, uint32_t index, uint32_t count) {
  constexpr uint32_t goldenRatio = 0x9E3779B9;
  uint64_t first = uint64_t{index} * size / count;
  uint64_t gap = (uint64_t{index} + 1) * size / count - first;
  return first + (gap * (index * goldenRatio) >> 32);
}

void narrow(Stream &stream, ir::Interval ids) {
  uint32_t first =
      std::lower_bound(stream.start, stream.start + stream.size, ids.first) - stream.start;
  stream.size = std::upper_bound(stream.start + first, stream.start + stream.size, ids.last) -
                stream.start - first;
  stream.start += first;
  stream.label += stream.label ? first : 0;
  stream.path += stream.path ? first : 0;
}

} // namespace

Sample::Sample(const Store &store, const NodeTest &test, std::span<const Op *const> filters)
    : table_(store.names()), matches_(store.matchTable(test)) {
  bool hasFilters =
      std::ranges::any_of(filters, [](const Op *op) { return ir::isStreamFilter(*op); });
  if (test.localName.empty() && test.kinds != kindSet(NodeKind::Root) && !hasFilters) {
    // Sampling is not worth checking a stored document's columns for.
    if (store.isAtHand(StructurePart))
      sampleTable();
    else
      rows_ = table_.size();
    return;
  }
  stream_ = store.stream(test);
  for (const Op *filter : filters) {
    if (filter->is(Opcode::RangeFilter)) {
      narrow(stream_, filter->ranges[0]);
    } else if (ir::isStreamFilter(*filter)) {
      Clause &clause = clauses_.emplace_back(Clause{filter});
      for (const ir::Term &term : filter->terms)
        clause.divisors.push_back(store.analysis().divisorOf(table_, {&term.child, 1}));
    }
  }
  rows_ = stream_.size;
  tried_ = std::min(sampleRows, stream_.size);
  for (uint32_t index = 0; index < tried_; ++index)
    if (uint32_t row = spreadOver(stream_.size, index, tried_); passes(row))
      nodes_.push_back(stream_.start[row]);
}

void Sample::sampleTable() {
  uint32_t count = std::min(sampleRows, table_.size());
  for (uint32_t index = 0; index < count; ++index)
    if (NodeId node = spreadOver(table_.size(), index, count); admits(node))
      nodes_.push_back(node);
  tried_ = nodes_.size();
  rows_ = static_cast<double>(table_.size()) * std::max<double>(tried_, 0.5) / count;
}

bool Sample::passes(uint32_t row) const {
  return std::ranges::all_of(clauses_, [&](const Clause &clause) {
    bool holds = false;
    for (size_t index = 0; index < clause.divisors.size(); ++index)
      holds |=
          clause.divisors[index].divides(stream_.label[row]) != clause.filter->terms[index].negated;
    for (ir::Interval paths : clause.filter->ranges)
      holds |=
          !stream_.path || (stream_.path[row] >= paths.first && stream_.path[row] <= paths.last);
    return holds;
  });
}

bool Sample::admits(NodeId node) const {
  if (!matches_[indexOf(table_.tag[node])] || !stream_.start)
    return matches_[indexOf(table_.tag[node])];
  uint32_t row =
      std::lower_bound(stream_.start, stream_.start + stream_.size, node) - stream_.start;
  return row < stream_.size && stream_.start[row] == node && passes(row);
}

} // namespace xpathc::transforms
