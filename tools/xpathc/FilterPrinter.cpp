// Turns each result into a row that starts with a name.
#include "tools/xpathc/FilterPrinter.h"

#include "runtime/Output/Formatter.h"

#include <algorithm>

namespace xpathc::tool {

Manifest withQueryColumn(const Manifest &results) {
  Manifest rows{.shape = ResultShape::Rows,
                .cells = results.cells,
                .isSingle = results.isSingle,
                .resultKinds = results.resultKinds,
                .columnNames = results.columnNames};
  if (results.shape == ResultShape::Nodes)
    rows.isSingle = {true};
  rows.cells.insert(rows.cells.begin(), CellType::String);
  rows.isSingle.insert(rows.isSingle.begin(), true);
  rows.columnNames.insert(rows.columnNames.begin(), "query");
  return rows;
}

uint64_t FilterPrinter::print(uint32_t query, std::string_view name) {
  const Manifest &manifest = program_.manifestOf(query);
  Table own;
  Table &table = describesNodes(manifest) && !manifest.needsNamespaceNodes ? ofNodes_ : own;
  if (!table.printer) {
    table.manifest = withQueryColumn(manifest);
    table.printer.emplace(table.manifest, runner_.storeOf(query), options_, out_);
  }
  printer_ = &*table.printer;
  row_.assign(table.manifest.cells.size(), {.nodeCount = 1, .text = Text::of(name)});

  uint64_t before = printer_->count();
  runner_.run(query, *this);
  return std::exchange(printer_, nullptr)->count() - before;
}

bool FilterPrinter::takeNodes(std::span<const NodeId> nodes) {
  for (size_t index = 0; index < nodes.size();) {
    for (Cell &cell : std::span(row_).subspan(1))
      cell.nodes = &nodes[index++];
    printer_->takeRow(row_);
  }
  return true;
}

bool FilterPrinter::takeRow(std::span<const Cell> cells) {
  std::ranges::copy(cells, row_.begin() + 1);
  return printer_->takeRow(row_);
}

} // namespace xpathc::tool
