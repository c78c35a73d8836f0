// Copies results as they come, and converts them on request.
#include "runtime/Api/ResultTable.h"

#include "runtime/Api/CheckIndex.h"
#include "runtime/Kernels/Numbers.h"

#include <cmath>

namespace xpathc::detail {

ResultTable::ResultTable(const Manifest &manifest, std::shared_ptr<const DocumentState> document)
    : document_(std::move(document)), types_(manifest.cells),
      hasNamespaceNodes_(manifest.needsNamespaceNodes),
      keepsCells_(manifest.shape == ResultShape::Rows || manifest.shape == ResultShape::Scalar) {}

bool ResultTable::takeNodes(std::span<const NodeId> nodes) {
  ids_.insert(ids_.end(), nodes.begin(), nodes.end());
  return true;
}

bool ResultTable::takeRow(std::span<const Cell> cells) {
  for (const Cell &cell : cells) {
    switch (type(cells_.size())) {
    case Value::Type::Nodes:
      takeNodes({cell.nodes, cell.nodeCount});
      break;
    case Value::Type::Boolean:
      text_ += cell.number != 0 ? "true" : "false";
      break;
    case Value::Type::Number:
      text_ += formatNumber(cell.number);
      break;
    case Value::Type::String:
      text_ += std::string_view(cell.text);
      break;
    }
    cells_.push_back({ids_.size(), text_.size(), cell.number});
  }
  return true;
}

Value::Type ResultTable::type(size_t cell) const {
  return publicType(types_[cell % columnCount()]);
}

Query::Shape publicShape(const Manifest &manifest) {
  if (manifest.shape == ResultShape::Nodes)
    return Query::Shape::Nodes;
  return manifest.shape == ResultShape::Scalar ? Query::Shape::Value : Query::Shape::Rows;
}

bool isSingle(const Manifest &manifest, size_t column) {
  checkIndex("column", column, manifest.cells.size());
  return publicShape(manifest) != Query::Shape::Rows || manifest.isSingle[column];
}

Value::Type publicType(CellType type) {
  switch (type) {
  case CellType::Bool:
    return Value::Type::Boolean;
  case CellType::Number:
    return Value::Type::Number;
  case CellType::String:
    return Value::Type::String;
  default:
    return Value::Type::Nodes;
  }
}

std::span<const NodeId> ResultTable::ids(size_t cell) const {
  if (cell == allNodes)
    return ids_;
  if (!keepsCells_)
    return {&ids_[cell], 1};
  return {ids_.data() + before(cell).idsEnd, ids_.data() + cells_[cell].idsEnd};
}

std::string_view ResultTable::string(size_t cell) const {
  if (type(cell) == Value::Type::Nodes)
    return ids(cell).empty() ? "" : node(ids(cell)[0]).text();
  return {text_.data() + before(cell).textEnd, text_.data() + cells_[cell].textEnd};
}

double ResultTable::number(size_t cell) const {
  bool isText = type(cell) == Value::Type::Nodes || type(cell) == Value::Type::String;
  return isText ? parseNumber(string(cell)) : cells_[cell].number;
}

bool ResultTable::boolean(size_t cell) const {
  if (type(cell) == Value::Type::Nodes)
    return !ids(cell).empty();
  if (type(cell) == Value::Type::String)
    return !string(cell).empty();
  return cells_[cell].number != 0 && !std::isnan(cells_[cell].number);
}

void ResultTable::loadNodes() const {
  if (ids_.empty())
    return;
  document_->store().nodes(contentParts | LinesPart);
  document_->node(rootNode, hasNamespaceNodes_);
}

} // namespace xpathc::detail
