// Prints the results of many queries in one document, each after its query's name.
#pragma once

#include "runtime/Filter/FilterRunner.h"
#include "runtime/Output/Printer.h"

namespace xpathc::tool {

/// Rows of a query's name and then the cells of `results`.
Manifest withQueryColumn(const Manifest &results);

class FilterPrinter final : private ResultSink {
public:
  FilterPrinter(const filter::FilterProgram &program, filter::FilterRunner &runner,
                const PrintOptions &options, Writer &out)
      : program_(program), runner_(runner), options_(options), out_(out) {}

  /// Returns how many results it has.
  uint64_t print(uint32_t query, std::string_view name);

private:
  /// A Printer is costly to set up for a large document, so all queries that give nodes share one.
  struct Table {
    Manifest manifest;
    std::optional<Printer> printer;
  };

  bool takeNodes(std::span<const NodeId> nodes) override;
  bool takeRow(std::span<const Cell> cells) override;

  const filter::FilterProgram &program_;
  filter::FilterRunner &runner_;
  const PrintOptions &options_;
  Writer &out_;

  Table ofNodes_;
  Printer *printer_ = nullptr;
  std::vector<Cell> row_;
};

} // namespace xpathc::tool
