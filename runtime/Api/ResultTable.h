// Keeps the results of one run.
#pragma once

#include "runtime/Api/DocumentState.h"
#include "runtime/Kernels/Runner.h"
#include "xpathc/Query.h"

namespace xpathc::detail {

// What the library says of a query's results.
Value::Type publicType(CellType type);
Query::Shape publicShape(const Manifest &manifest);
bool isSingle(const Manifest &manifest, size_t column);

/// Its cells are numbered row by row.
class ResultTable final : public ResultSink {
public:
  /// Stands for all the nodes of a query that gives nodes.
  static constexpr size_t allNodes = SIZE_MAX;

  ResultTable(const Manifest &manifest, std::shared_ptr<const DocumentState> document);

  bool takeNodes(std::span<const NodeId> nodes) override;
  bool takeRow(std::span<const Cell> cells) override;

  const std::shared_ptr<const DocumentState> &document() const { return document_; }
  size_t columnCount() const { return types_.size(); }
  size_t rowCount() const { return (keepsCells_ ? cells_.size() : ids_.size()) / columnCount(); }

  Value::Type type(size_t cell) const;
  std::span<const NodeId> ids(size_t cell) const;
  Node node(NodeId id) const { return document_->node(id, hasNamespaceNodes_); }

  // The conversions of XPath.
  std::string_view string(size_t cell) const;
  double number(size_t cell) const;
  bool boolean(size_t cell) const;

  /// Checks what an index has not yet checked, after which reading a node cannot fail.
  void loadNodes() const;

private:
  /// It starts, in `ids_` and in `text_`, where the one before it ends.
  struct StoredCell {
    size_t idsEnd;
    size_t textEnd;
    double number;
  };

  StoredCell before(size_t cell) const { return cell == 0 ? StoredCell{} : cells_[cell - 1]; }

  std::shared_ptr<const DocumentState> document_;
  std::vector<CellType> types_;
  bool hasNamespaceNodes_;
  bool keepsCells_; ///< If not, each cell is one id.

  std::vector<NodeId> ids_;
  std::vector<StoredCell> cells_;
  std::string text_; ///< Of the strings, and of the numbers and booleans as strings.
};

} // namespace xpathc::detail
