// Prints figures, for people or for programs.
#pragma once

#include <cmath>
#include <ostream>
#include <string>
#include <vector>

namespace xpathc::bench {

class Table {
public:
  using Row = std::vector<std::string>;

  /// The first `labelCount` columns hold words, and the others figures.
  Table(Row header, size_t labelCount) : rows_{std::move(header)}, labelCount_(labelCount) {}

  /// Cells that a short row lacks show as "-".
  void add(Row row);

  /// To standard output: as TSV, or else aligned under the title.
  void print(bool asTsv, const std::string &title) const;

  void printAligned(std::ostream &out) const;
  void printTsv(std::ostream &out) const;

private:
  std::vector<Row> rows_;
  size_t labelCount_;
};

/// To three significant digits, or more if it is over 1,000. NaN shows as "-".
std::string formatFigure(double figure);

class GeometricMean {
public:
  void add(double figure) {
    sumOfLogs_ += std::log(figure);
    ++count_;
  }

  size_t count() const { return count_; }
  double value() const { return count_ ? std::exp(sumOfLogs_ / count_) : NAN; }

private:
  double sumOfLogs_ = 0;
  size_t count_ = 0;
};

} // namespace xpathc::bench
