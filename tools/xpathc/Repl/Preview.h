// Prints the start of a query's results, and counts them all.
#pragma once

#include "runtime/Output/Printer.h"

namespace xpathc::tool {

class Preview final : private ResultSink {
public:
  /// It shows `shown` results, or less if they are long. With 0 it shows everything.
  Preview(const Manifest &manifest, const PrintOptions &options, uint64_t shown);

  /// Runs the query on the document that is bound.
  void add(Runner &runner, std::span<const Cell> variables);

  /// Says on standard error what was left out.
  void finish();

  uint64_t count() const { return count_; }

private:
  bool takeNodes(std::span<const NodeId> nodes) override;
  bool takeRow(std::span<const Cell> cells) override;
  void write(std::string_view bytes);

  const Manifest &manifest_;
  PrintOptions options_;
  uint64_t shown_;
  uint64_t bytesLeft_;
  size_t bytesToDrop_ = 0;
  bool isCut_ = false;
  uint64_t count_ = 0;

  Writer terminal_;
  Writer out_;
  Printer *printer_ = nullptr;
};

} // namespace xpathc::tool
