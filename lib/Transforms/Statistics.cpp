// Estimates the sizes of sets.
#include "lib/Transforms/Statistics.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

constexpr uint32_t sampleRows = 256;

/// For predicates on values and positions, of which nothing is known.
constexpr double unknownShare = 0.25;

/// The rows that the range filters among `filters` leave.
std::pair<uint32_t, uint32_t> rowsInRange(const Stream &stream, std::span<Op *const> filters) {
  const NodeId *first = stream.start;
  const NodeId *last = stream.start + stream.size;
  for (const Op *filter : filters) {
    if (!filter->is(Opcode::RangeFilter))
      continue;
    first = std::lower_bound(first, last, filter->ranges[0].first);
    last = std::upper_bound(first, last, filter->ranges[0].last);
  }
  return {first - stream.start, last - stream.start};
}

} // namespace

std::unique_ptr<Statistics> Statistics::of(const PassOptions &options) {
  return options.document ? std::make_unique<Statistics>(*options.document) : nullptr;
}

std::vector<NameId> Statistics::namesOf(const NodeTest &test) const {
  const TagTable &tags = store_.nodes().tags;
  std::vector<NameId> names = matchingTags(store_.nodes(), test);
  std::erase_if(names, [&](uint32_t index) { return tags.nameId(tags.at(index)) != index; });
  return names;
}

bool Statistics::mayNest(const NodeTest &test) const {
  std::vector<NameId> names = namesOf(test);
  return names.size() > 1 || (names.size() == 1 && analysis_.facts[names[0]].nests);
}

bool Statistics::mayOverflow(const NodeTest &test) const {
  return std::ranges::any_of(namesOf(test),
                             [&](NameId name) { return analysis_.facts[name].overflows; });
}

double Statistics::passingShare(const NodeTest &test, std::span<Op *const> filters) const {
  Stream stream = store_.stream(test);
  auto [first, last] = rowsInRange(stream, filters);
  uint32_t samples = std::min(sampleRows, last - first);
  std::vector<uint32_t> rows(samples);
  for (uint32_t index = 0; index < samples; ++index)
    rows[index] = first + uint64_t{index} * (last - first) / samples;

  for (const Op *filter : filters) {
    if (!filter->is(Opcode::LabelFilter) && !filter->is(Opcode::PathFilter))
      continue;
    std::vector<Divisor> divisors;
    for (const ir::Term &term : filter->terms)
      divisors.push_back(analysis_.divisorOf(store_.nodes(), {&term.child, 1}));
    std::erase_if(rows, [&](uint32_t row) {
      bool passes = false;
      for (size_t index = 0; index < divisors.size(); ++index)
        passes |= divisors[index].divides(stream.label[row]) != filter->terms[index].negated;
      for (ir::Interval paths : filter->ranges)
        passes |=
            !stream.path || (stream.path[row] >= paths.first && stream.path[row] <= paths.last);
      return !passes;
    });
  }
  // A sample with no match does not show that there is none.
  return std::max<double>(rows.size(), 0.5) / std::max(samples, 1U);
}

double Statistics::streamSize(const NodeTest &test) const {
  const Column<uint64_t> &firstRow = analysis_.streams.firstRow;
  double size = 0;
  for (NameId name : namesOf(test))
    size += firstRow[name + 1] - firstRow[name] - 1;
  if (test.kinds & kindSet(NodeKind::Text))
    size += store_.nodes().size() - (firstRow.back() - firstRow.size() + 1);
  return size;
}

/// For a stream with filters on its own columns.
double Statistics::filteredSize(const Op *nodes) const {
  std::vector<Op *> filters;
  for (; !nodes->is(Opcode::Stream); nodes = nodes->input())
    filters.push_back(const_cast<Op *>(nodes));
  auto [first, last] = rowsInRange(store_.stream(nodes->test), filters);
  return (last - first) * passingShare(nodes->test, filters);
}

double Statistics::joinShare(const Op &join) {
  double fails = 1;
  for (size_t index = 0; index < join.terms.size(); ++index) {
    const Op *other = join.operands[index + 1];
    Axis axis = join.terms[index].axis;
    // Looking down, each other node keeps about one. Looking up, the others keep their share.
    bool looksUp = axis == Axis::Parent || ir::isAncestorAxis(axis);
    double outOf = looksUp ? streamSize(other->properties.test) : rows(join.input());
    double share = std::min(size(other) / std::max(outOf, 1.0), 1.0);
    fails *= join.terms[index].negated ? share : 1 - share;
  }
  return 1 - fails;
}

double Statistics::estimate(const Op &op) {
  if (op.properties.single)
    return 1;
  switch (op.opcode) {
  case Opcode::Stream:
    return streamSize(op.test);
  case Opcode::RangeFilter:
  case Opcode::PathFilter:
  case Opcode::LabelFilter:
    return filteredSize(&op);
  case Opcode::SemiJoin:
    return size(op.input()) * (op.has(Flag::IfOverflow) ? 1 : joinShare(op));
  case Opcode::Filter:
  case Opcode::PositionFilter:
  case Opcode::Slice:
    return size(op.input()) * unknownShare;
  case Opcode::Union: {
    double total = 0;
    for (const Op *operand : op.operands)
      total += size(operand);
    return total;
  }
  default:
    return !op.operands.empty() && holdsNodes(op.input()->type) ? size(op.input()) : 1;
  }
}

double Statistics::size(const Op *nodes) {
  auto known = sizes_.find(nodes);
  if (known != sizes_.end())
    return known->second;
  double size = estimate(*nodes);
  return sizes_[nodes] = size;
}

double Statistics::rows(const Op *nodes) {
  while (isSelection(*nodes) && !nodes->is(Opcode::RangeFilter))
    nodes = nodes->input();
  return size(nodes);
}

} // namespace xpathc::transforms
