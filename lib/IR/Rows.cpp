// Reads the shape of rows off the operators that make them, and checks it.
#include "xpathc/IR/Rows.h"

#include "xpathc/IR/Axes.h"

#include <algorithm>

namespace xpathc::ir {
namespace {

using Role = PatternNode::Role;

bool isTwigAxis(Axis axis) { return axis == Axis::Child || axis == Axis::Descendant; }

std::string checkPartialJoin(const Op &join) {
  const Op &ancestors = *join.operands[0];
  const Op &descendants = *join.operands[1];
  for (const Op *side : join.operands)
    if (!holdsNodes(side->type) && !side->is(Opcode::PartialJoin))
      return "joins nodes, and the rows of other partial joins";
  if (!isTwigAxis(join.axis))
    return "joins on the child axis or the descendant axis";
  if (hasHiddenColumn(descendants) != join.has(Flag::Secondary))
    return "is secondary if, and only if, its descendants come from a by_descendant join";
  bool isInOrder = hasHiddenColumn(join)
                       ? holdsNodes(ancestors.type) ||
                             (hasHiddenColumn(ancestors) && columnsOf(ancestors).size() == 2)
                       : !hasHiddenColumn(ancestors);
  if (!isInOrder || (hasHiddenColumn(join) && (join.has(Flag::Secondary) || join.has(Flag::Outer))))
    return "needs its ancestors in the order of the column that it joins";
  if (join.has(Flag::Outer) && columnsOf(descendants).size() != 1U + join.has(Flag::Secondary))
    return "can gather only one column";
  if (join.has(Flag::Stackless) && (!ancestors.properties.flat || join.has(Flag::Outer)))
    return "cannot be stackless: its ancestors may nest or repeat, or it is outer";
  return {};
}

std::string checkPatternNode(const Op &op, uint32_t index) {
  const PatternNode &node = op.pattern[index];
  if (index > 0 &&
      (!isTwigAxis(node.axis) || (op.has(Flag::IndexTree) && node.axis == Axis::Child)))
    return "has an edge that it cannot join";
  if (node.position && !op.has(Flag::TwigPrime))
    return "has a position, which only twig_prime counts";
  bool isLeaf = childrenOf(op.pattern, index).empty();
  if (node.role == Role::Group && (!op.is(Opcode::Match) || !isLeaf || index == 0))
    return "can have a group only at a leaf of a match";
  if (op.is(Opcode::Match) && node.role == Role::Hidden &&
      (index == 0 || childrenOf(op.pattern, index).size() != 1))
    return "can have hidden nodes only on the way from one column to another";
  return {};
}

std::string checkPattern(const Op &op) {
  const std::vector<PatternNode> &pattern = op.pattern;
  if (pattern.size() != op.operands.size() || pattern.size() < 2 || pattern.size() > maxPatternSize)
    return "needs a pattern of 2 to " + std::to_string(maxPatternSize) + " nodes";
  for (uint32_t index = 0; index < pattern.size(); ++index)
    if (std::string problem = checkPatternNode(op, index); !problem.empty())
      return problem;
  for (const OrderEdge &edge : op.orders)
    if (std::max(edge.kept, edge.other) >= pattern.size() || edge.kept == edge.other ||
        pattern[edge.kept].parent != pattern[edge.other].parent || op.has(Flag::IndexTree) ||
        !isOrderAxis(edge.axis))
      return "has an order edge that it cannot join";

  std::vector<uint32_t> columns = columnNodesOf(pattern);
  auto isBelowFirst = [&](uint32_t node) {
    return std::ranges::count(pathTo(pattern, node), columns[0]);
  };
  if (columns.empty() || !std::ranges::all_of(columns, isBelowFirst) ||
      (op.has(Flag::IndexTree) && columns.size() > 1))
    return "needs an output node above all others, and an index_tree only that one";
  int algorithms = op.has(Flag::TwigStack) + op.has(Flag::TwigPrime) + op.has(Flag::IndexTree);
  return algorithms == op.is(Opcode::Holistic) ? "" : "needs one algorithm";
}

} // namespace

std::vector<RowColumn> columnsOf(const Op &rows) {
  std::vector<RowColumn> columns;
  if (rows.type != Type::Rows)
    return {{&rows}};
  if (!rows.is(Opcode::PartialJoin)) {
    for (uint32_t node : columnNodesOf(rows.pattern))
      columns.push_back(
          {rows.operands[node], rows.pattern[node].role == Role::Group ? &rows : nullptr});
    return columns;
  }
  columns = columnsOf(*rows.operands[0]);
  if (hasHiddenColumn(rows))
    columns.resize(1);
  std::vector<RowColumn> partners = columnsOf(*rows.operands[1]);
  columns.insert(columns.end(), partners.begin() + rows.has(Flag::Secondary), partners.end());
  if (rows.has(Flag::Outer))
    columns.back().grouper = &rows;
  return columns;
}

std::vector<uint32_t> childrenOf(const std::vector<PatternNode> &pattern, uint32_t node) {
  std::vector<uint32_t> children;
  for (uint32_t index = 0; index < pattern.size(); ++index)
    if (pattern[index].parent == node)
      children.push_back(index);
  return children;
}

std::vector<uint32_t> pathTo(const std::vector<PatternNode> &pattern, uint32_t node) {
  std::vector<uint32_t> path;
  for (; node != PatternNode::noParent; node = pattern[node].parent)
    path.insert(path.begin(), node);
  return path;
}

std::vector<uint32_t> hiddenPathTo(const std::vector<PatternNode> &pattern, uint32_t node) {
  std::vector<uint32_t> path = pathTo(pattern, node);
  auto isOutput = [&](uint32_t above) { return pattern[above].role == Role::Output; };
  path.erase(path.begin(), std::find_if(path.rbegin() + 1, path.rend(), isOutput).base());
  return path;
}

std::vector<uint32_t> columnNodesOf(const std::vector<PatternNode> &pattern) {
  std::vector<uint32_t> nodes;
  for (uint32_t index = 0; index < pattern.size(); ++index)
    if (pattern[index].role != Role::Hidden)
      nodes.push_back(index);
  return nodes;
}

std::string checkRows(const Op &op) {
  return op.is(Opcode::PartialJoin) ? checkPartialJoin(op) : checkPattern(op);
}

} // namespace xpathc::ir
