// Keeps the results of a compiled query, and digests them.
#include "tools/xpathc-bench/XpathcQuery.h"

namespace xpathc::bench {
namespace {

std::vector<uint32_t> elementRanks(const NodeTable &nodes) {
  std::vector<uint32_t> ranks(nodes.size());
  uint32_t count = 0;
  for (NodeId node = rootNode + 1; node < nodes.size(); ++node)
    ranks[node] = nodes.kind(node) == NodeKind::Element ? ++count : ranks[nodes.parent[node]];
  return ranks;
}

} // namespace

XpathcQuery::XpathcQuery(const LoweredQuery &query, OptLevel level)
    : compiled_(query, level), runner_(compiled_.entry(), compiled_.manifest()) {}

XpathcQuery::XpathcQuery(std::string_view object, const std::string &symbol)
    : compiled_(object, symbol), runner_(compiled_.entry(), compiled_.manifest()) {}

void XpathcQuery::run() {
  nodes_.clear();
  cells_.clear();
  text_.clear();
  runner_.run(*this);
}

bool XpathcQuery::takeNodes(std::span<const NodeId> batch) {
  nodes_.insert(nodes_.end(), batch.begin(), batch.end());
  return true;
}

bool XpathcQuery::takeRow(std::span<const Cell> cells) {
  for (const Cell &cell : cells) {
    cells_.push_back(cell);
    takeNodes({cell.nodes, cell.nodeCount});
    if (cell.text.size > 0)
      text_ += std::string_view(cell.text);
  }
  return true;
}

Answer XpathcQuery::answer() const {
  Answer answer;
  ResultShape shape = compiled_.manifest().shape;
  if (shape == ResultShape::Nodes)
    addNodes(answer);
  else if (shape == ResultShape::Tuples)
    addTuples(answer);
  else if (shape == ResultShape::Rows)
    addRows(answer);
  else
    addScalar(answer);
  return answer;
}

void XpathcQuery::addNodes(Answer &answer) const {
  const NodeTable &nodes = runner_.store().nodes();
  std::vector<uint32_t> ranks = elementRanks(nodes);
  for (NodeId node : nodes_) {
    NodeKind kind = nodes.kind(node);
    answer.addNode(kind, ranks[node], nodes.tags.localName(nodes.tag[node]),
                   kindSet(kind) & parentKinds ? "" : nodes.stringValue(node));
  }
}

void XpathcQuery::addTuples(Answer &answer) const {
  size_t width = compiled_.manifest().cells.size();
  for (size_t index = 0; index < nodes_.size(); ++index) {
    answer.addItem(nodes_[index]);
    if ((index + 1) % width == 0)
      answer.endRow();
  }
}

void XpathcQuery::addRows(Answer &answer) const {
  const std::vector<CellType> &types = compiled_.manifest().cells;
  std::span<const NodeId> nodes = nodes_;
  std::string_view text = text_;
  for (size_t index = 0; index < cells_.size(); ++index) {
    const Cell &cell = cells_[index];
    CellType type = types[index % types.size()];
    if (type == CellType::String)
      answer.addItem(std::hash<std::string_view>()(text.substr(0, cell.text.size)));
    else if (type == CellType::Number || type == CellType::Bool)
      answer.addItem(std::hash<double>()(cell.number));
    for (NodeId node : nodes.first(cell.nodeCount))
      answer.addItem(node);
    nodes = nodes.subspan(cell.nodeCount);
    text.remove_prefix(cell.text.size);
    if ((index + 1) % types.size() == 0)
      answer.endRow();
  }
}

void XpathcQuery::addScalar(Answer &answer) const {
  CellType type = compiled_.manifest().cells[0];
  if (type == CellType::Number)
    answer.addNumber(cells_[0].number);
  else if (type == CellType::Bool)
    answer.addBoolean(cells_[0].number != 0);
  else
    answer.addString(text_);
}

} // namespace xpathc::bench
