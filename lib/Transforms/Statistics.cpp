// Estimates sizes. How two streams relate is measured on a sample of the lower one, by looking at
// its ancestors, which are few. Beyond that, conditions are taken to be independent.
#include "lib/Transforms/Statistics.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Rows.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace xpathc::transforms {
namespace {

/// For predicates on values and positions, of which nothing is known.
constexpr double unknownShare = 0.25;

/// Keeps sampling cheap in a very deep document.
constexpr int mostAncestorsSampled = 64;

/// Following a path from the root looks at no more than this many nodes for each step.
constexpr int mostChildrenFollowed = 64;

/// The very nodes of a path of child steps from the root, in document order, while they are few.
/// Averages say nothing of those: the elements near the root have far more children than others.
std::optional<std::vector<NodeId>> followFromRoot(const Store &store, const Op &op) {
  if (op.is(Opcode::Stream) && op.properties.test.kinds == kindSet(NodeKind::Root))
    return std::vector{rootNode};
  if (!op.is(Opcode::Walk) || op.axis != Axis::Child || !store.isAtHand(StructurePart))
    return std::nullopt;
  std::optional<std::vector<NodeId>> parents = followFromRoot(store, *op.input());
  if (!parents)
    return std::nullopt;

  const NodeTable &table = store.nodes(StructurePart);
  const uint8_t *matches = store.matchTable(op.properties.test);
  std::vector<NodeId> nodes;
  int followed = 0;
  for (NodeId parent : *parents) {
    for (NodeId child = parent + 1; child < table.end[parent]; child = table.end[child]) {
      if (++followed > mostChildrenFollowed)
        return std::nullopt;
      if (matches[indexOf(table.tag[child])])
        nodes.push_back(child);
    }
  }
  return nodes;
}

/// About how many nodes of a sampled stream are children of these nodes, which are in order.
double childrenAmong(const Sample &sample, std::span<const NodeId> parents,
                     const NodeTable &table) {
  double found = 0;
  for (NodeId node : sample.nodes())
    found += std::ranges::binary_search(parents, table.parent[node]);
  return sample.size() * std::max(found, 0.5) / std::max<size_t>(sample.nodes().size(), 1);
}

/// The chance of at least one, if there are this many on average.
double chanceOfAny(double count) { return count >= 1 ? 1 - std::exp(-2 * count) / 4 : count; }

} // namespace

std::unique_ptr<Statistics> Statistics::of(const PassOptions &options) {
  return options.document ? std::make_unique<Statistics>(*options.document) : nullptr;
}

std::vector<NameId> Statistics::namesOf(const NodeTest &test) const {
  const TagTable &tags = store_.names().tags;
  std::vector<NameId> names = matchingTags(store_.names(), test);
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

void Statistics::bindArguments(const Op &loop) {
  std::vector<ir::RowColumn> columns = ir::columnsOf(*loop.input());
  for (size_t index = 0; index < columns.size(); ++index)
    arguments_[loop.regions[0].arguments[index]] = columns[index].candidates;
}

const Sample &Statistics::sampleOf(const Op *nodes) {
  while (!isStreamFilter(*nodes)) {
    if (auto bound = arguments_.find(nodes); bound != arguments_.end())
      nodes = bound->second;
    else if (isSelection(*nodes) || nodes->type == ir::Type::Index)
      nodes = nodes->input();
    else if (nodes->is(Opcode::Step))
      nodes = nodes->operands[1];
    else
      break;
  }
  std::vector<const Op *> filters;
  for (const Op *op = nodes; isStreamFilter(*op); op = op->input())
    filters.push_back(op);
  const NodeTest &test = nodes->properties.test;
  return samples_.try_emplace({test, filters.empty() ? nullptr : nodes}, store_, test, filters)
      .first->second;
}

/// Its share of the stream that its sample is from.
double Statistics::partOf(const Op *nodes) {
  return std::min(size(nodes) / std::max(sampleOf(nodes).size(), 1.0), 1.0);
}

double Statistics::pairs(const Sample &above, bool directly, const Sample &below) {
  if (!store_.isAtHand(StructurePart))
    return below.size();
  auto [known, isNew] = pairs_.try_emplace({&above, directly, &below});
  if (!isNew)
    return known->second;
  double found = 0;
  for (NodeId node : below.nodes())
    for (int steps = directly ? 1 : mostAncestorsSampled; steps > 0 && node != rootNode; --steps) {
      node = store_.nodes(StructurePart).parent[node];
      found += above.admits(node);
    }
  return known->second =
             below.size() * std::max(found, 0.5) / std::max<size_t>(below.nodes().size(), 1);
}

double Statistics::reach(const Op *from, Axis axis, const Sample &to, double part) {
  const Sample &start = sampleOf(from);
  double total = start.size();
  if (axis == Axis::Child || ir::isDescendantAxis(axis))
    total = pairs(start, axis == Axis::Child, to);
  else if (axis == Axis::Parent || ir::isAncestorAxis(axis))
    total = pairs(to, axis == Axis::Parent, start);
  else if (ir::isSiblingAxis(axis))
    total = std::min(start.size(), to.size()) / 2;
  else if (axis != Axis::Self)
    total *= to.size() / 2;
  return part * total / std::max(start.size(), 1.0);
}

double Statistics::walkLength(const Op &walk) {
  const Sample &everything =
      samples_.try_emplace({NodeTest{}, nullptr}, store_, NodeTest{}, std::span<const Op *>())
          .first->second;
  double found = size(&walk) / std::max(size(walk.input()), 1.0);
  return std::max({reach(walk.input(), walk.axis, everything, 1), found, 1.0});
}

double Statistics::walkSize(const Op &walk) {
  if (auto nodes = followFromRoot(store_, walk))
    return nodes->size();
  const Sample &reached = sampleOf(&walk);
  if (auto parents = followFromRoot(store_, *walk.input());
      parents && walk.axis == Axis::Child && store_.isAtHand(StructurePart))
    return childrenAmong(reached, *parents, store_.nodes(StructurePart));
  return std::min(size(walk.input()) * reach(walk.input(), walk.axis, reached, 1), reached.size());
}

double Statistics::shareReaching(const Op *from, Axis axis, const Op *to) {
  return chanceOfAny(reach(from, axis, to));
}

double Statistics::joinShare(const Op &join) {
  double fails = 1;
  for (size_t index = 0; index < join.terms.size(); ++index) {
    double share = shareReaching(join.input(), join.terms[index].axis, join.operands[index + 1]);
    fails *= join.terms[index].negated ? share : 1 - share;
  }
  return 1 - fails;
}

double Statistics::rowsPerCandidate(const Op &join, uint32_t node) {
  std::vector<uint32_t> columns = ir::columnNodesOf(join.pattern);
  double rows = join.pattern[node].position ? unknownShare : 1;
  for (uint32_t child : ir::childrenOf(join.pattern, node)) {
    double below = reach(join.operands[node], join.pattern[child].axis, join.operands[child]) *
                   rowsPerCandidate(join, child);
    bool multiplies = std::ranges::any_of(columns, [&](uint32_t column) {
      return std::ranges::count(ir::pathTo(join.pattern, column), child);
    });
    rows *= multiplies ? below : chanceOfAny(below);
  }
  return rows;
}

std::vector<double> Statistics::matchesOf(const Op &join) {
  std::vector<double> matches;
  for (uint32_t node = 0; node < join.pattern.size(); ++node) {
    const Op *candidates = join.operands[node];
    double share = chanceOfAny(rowsPerCandidate(join, node));
    if (uint32_t parent = join.pattern[node].parent; node > 0) {
      const Op *above = join.operands[parent];
      double matchingPart = matches[parent] / std::max(size(above), 1.0);
      share *= chanceOfAny(reach(candidates, ir::inverse(join.pattern[node].axis), above) *
                           matchingPart);
    }
    matches.push_back(size(candidates) * share);
  }
  return matches;
}

double Statistics::partialJoinSize(const Op &join) {
  const Op *ancestors = join.operands[0];
  if (join.has(Flag::Outer))
    return size(ancestors);
  const Op *upper = ir::columnsOf(*ancestors)[ir::hasHiddenColumn(*ancestors)].candidates;
  const Op *lower = ir::columnsOf(*join.operands[1])[0].candidates;
  double rowsPerLower = size(join.operands[1]) / std::max(size(lower), 1.0);
  return size(ancestors) * reach(upper, join.axis, lower) * rowsPerLower;
}

double Statistics::estimate(const Op &op) {
  if (op.properties.single)
    return 1;
  switch (op.opcode) {
  case Opcode::Stream:
  case Opcode::RangeFilter:
  case Opcode::PathFilter:
  case Opcode::LabelFilter:
    return sampleOf(&op).size();
  case Opcode::SemiJoin:
    return size(op.input()) * (op.has(Flag::IfOverflow) ? 1 : joinShare(op));
  case Opcode::Filter:
  case Opcode::PositionFilter:
  case Opcode::Slice:
    return size(op.input()) * unknownShare;
  case Opcode::Walk:
    return walkSize(op);
  case Opcode::Step:
    return std::min(size(op.input()) * reach(op.input(), op.axis, op.operands[1]),
                    size(op.operands[1]));
  case Opcode::PartialJoin:
    return partialJoinSize(op);
  case Opcode::Match:
  case Opcode::Holistic: {
    uint32_t first = ir::columnNodesOf(op.pattern)[0];
    return matchesOf(op)[first] *
           (op.type == ir::Type::Rows ? std::max(rowsPerCandidate(op, first), 1.0) : 1);
  }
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

double Statistics::size(const Op *op) {
  auto known = sizes_.find(op);
  if (known != sizes_.end())
    return known->second;
  double size = estimate(*op);
  return sizes_[op] = size;
}

double Statistics::rows(const Op *nodes) {
  while (isSelection(*nodes) && !isStreamFilter(*nodes))
    nodes = nodes->input();
  return isStreamFilter(*nodes) ? sampleOf(nodes).rows() : size(nodes);
}

} // namespace xpathc::transforms
