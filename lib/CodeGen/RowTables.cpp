// Packs rows into words and reads them back.
#include "lib/CodeGen/RowTables.h"

namespace xpathc::codegen {

uint32_t RowLayout::widthOf(size_t column) const {
  if (columns_[column].grouper)
    return 2;
  return column < labeledColumns_ ? 3 : 1;
}

uint32_t RowLayout::width() const {
  uint32_t total = 0;
  for (size_t column = 0; column < columns_.size(); ++column)
    total += widthOf(column);
  return total;
}

void RowLayout::appendWords(std::span<const RowCell> cells, std::vector<U32> &words) const {
  for (size_t column = 0; column < cells.size(); ++column) {
    const RowCell &cell = cells[column];
    words.push_back(cell.node.id);
    if (columns_[column].grouper)
      words.push_back(cell.groupEnd.value_or(0));
    else if (column < labeledColumns_)
      words.insert(words.end(), {cell.node.end(), cell.node.parent()});
  }
}

Row RowLayout::read(const Generator &g, Words words) const {
  Row row;
  for (size_t column = 0; column < columns_.size(); ++column) {
    if (columns_[column].grouper)
      row.push_back({{words.load()}, words[1]});
    else
      row.push_back({column < labeledColumns_ ? nodeAt(words) : g.bindings.node(words.load())});
    words = words.at(U32(widthOf(column)));
  }
  return row;
}

RowTable::RowTable(Generator &g, const Op &rows,
                   const std::function<void(const RowConsumer &)> &produce)
    : g_(g), keyColumn_(ir::hasHiddenColumn(rows)), layout_(ir::columnsOf(rows), keyColumn_ + 1) {
  if (holdsNodes(rows.type)) {
    nodes_ = listOf(g, &rows);
    g.counters.add(&rows, Counter::Labels, rows.is(Opcode::Stream) ? nodes_->size : U32(0));
    return;
  }
  records_.emplace(g, layout_.width());
  produce([&](const Row &row) {
    std::vector<U32> words;
    layout_.appendWords(row, words);
    records_->append(words);
  });
  g.counters.raise(&rows, Counter::Entries, records_->size());
  records_->append(std::vector<U32>(layout_.width(), noNode));
}

Row RowTable::at(U32 row) const {
  return nodes_ ? Row{{nodes_->at(row)}} : layout_.read(g_, records_->at(row));
}

} // namespace xpathc::codegen
