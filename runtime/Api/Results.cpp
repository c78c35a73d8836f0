// The views of a ResultTable.
#include "runtime/Api/CheckIndex.h"
#include "runtime/Api/ResultTable.h"

namespace xpathc {

using detail::checkIndex;

Node NodeSet::operator[](size_t index) const {
  checkIndex("node", index, size_);
  return results_->node(ids_[index]);
}

Value::Type Value::type() const { return results_->type(cell_); }

NodeSet Value::nodes() const {
  if (type() != Type::Nodes)
    throw Error("this value is not a set of nodes", "use string(), number() or boolean()");
  std::span<const NodeId> ids = results_->ids(cell_);
  return {results_, ids.data(), ids.size()};
}

std::string Value::string() const { return std::string(results_->string(cell_)); }

double Value::number() const { return results_->number(cell_); }

bool Value::boolean() const { return results_->boolean(cell_); }

size_t Row::size() const { return results_->columnCount(); }

Value Row::operator[](size_t column) const {
  checkIndex("cell", column, size());
  return {results_, row_ * size() + column};
}

size_t Rows::size() const { return results_->rowCount(); }

Row Rows::operator[](size_t row) const {
  checkIndex("row", row, size());
  return {results_, row};
}

NodeSet Rows::nodes() const {
  std::span<const NodeId> ids = results_->ids(detail::ResultTable::allNodes);
  return {results_, ids.data(), ids.size()};
}

Document Rows::document() const { return Document(results_->document()); }

} // namespace xpathc
