// Rows that a partial join keeps.
#pragma once

#include "lib/CodeGen/Rows.h"
#include "xpathc/IR/Rows.h"

namespace xpathc::codegen {

/// How cells lie in words. The first few columns keep their ends and parents, for the next join.
class RowLayout {
public:
  RowLayout(std::vector<ir::RowColumn> columns, size_t labeledColumns)
      : columns_(std::move(columns)), labeledColumns_(labeledColumns) {}

  uint32_t width() const;
  void appendWords(std::span<const RowCell> cells, std::vector<U32> &words) const;
  Row read(const Generator &g, Words words) const;

private:
  uint32_t widthOf(size_t column) const;

  std::vector<ir::RowColumn> columns_;
  size_t labeledColumns_;
};

/// The ancestors' side of a join, by row, followed by a sentinel.
class RowTable {
public:
  /// `produce` is called only if the rows are not a plain set of nodes.
  RowTable(Generator &g, const Op &rows, const std::function<void(const RowConsumer &)> &produce);

  Row at(U32 row) const;

  /// The node in the column that the rows are sorted by.
  Node keyAt(U32 row) const { return at(row)[keyColumn_].node; }

private:
  const Generator &g_;
  size_t keyColumn_;
  RowLayout layout_;
  std::optional<List> nodes_;
  std::optional<Records> records_;
};

} // namespace xpathc::codegen
