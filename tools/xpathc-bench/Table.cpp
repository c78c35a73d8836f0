// Lays out tables.
#include "tools/xpathc-bench/Table.h"

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace xpathc::bench {

void Table::add(Row row) {
  row.resize(rows_[0].size(), "-");
  rows_.push_back(std::move(row));
}

void Table::print(bool asTsv, const std::string &title) const {
  if (asTsv)
    printTsv(std::cout);
  else
    printAligned(std::cout << title << "\n\n");
}

void Table::printAligned(std::ostream &out) const {
  std::vector<size_t> widths(rows_[0].size());
  for (const Row &row : rows_)
    for (size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], row[column].size());
  for (const Row &row : rows_) {
    for (size_t column = 0; column < row.size(); ++column)
      out << (column ? "  " : "") << (column < labelCount_ ? std::left : std::right)
          << std::setw(static_cast<int>(widths[column])) << row[column];
    out << '\n';
  }
}

void Table::printTsv(std::ostream &out) const {
  for (const Row &row : rows_)
    for (size_t column = 0; column < row.size(); ++column)
      out << row[column] << (column + 1 == row.size() ? '\n' : '\t');
}

std::string formatFigure(double figure) {
  if (!std::isfinite(figure))
    return "-";
  double decimals = std::clamp(2 - std::floor(std::log10(figure)), 0.0, 6.0);
  std::ostringstream text;
  text << std::fixed << std::setprecision(static_cast<int>(decimals)) << figure;
  return text.str();
}

} // namespace xpathc::bench
