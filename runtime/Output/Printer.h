// Prints one document's results, and what stands around those of all documents.
#pragma once

#include "runtime/Kernels/Runner.h"
#include "runtime/Output/PrintOptions.h"
#include "runtime/Output/Writer.h"
#include "runtime/Store/Projection.h"

namespace xpathc {

class Formatter;

/// Adds what it takes to print the results to what it takes to compute them.
Projection projectionToPrint(const Manifest &manifest, const PrintOptions &options);

/// What comes before the first document's results and after the last one's: the header of CSV and
/// TSV, and the brackets of a JSON array.
void printPrologue(const Manifest &manifest, const PrintOptions &options, Writer &out);
void printEpilogue(const PrintOptions &options, bool hadResults, Writer &out);

/// How many bytes to drop from the very first result. Documents are printed independently, so each
/// element of a JSON array comes after a comma.
size_t leadingSeparatorSize(const PrintOptions &options);

/// One document's count, as a result. Counts have a prologue of their own, and the usual epilogue.
void printCount(uint64_t count, std::string_view file, const PrintOptions &options, Writer &out);
void printCountPrologue(const PrintOptions &options, Writer &out);

class Printer : public ResultSink {
public:
  /// Stops the run at `limit` results. It asks the store for its nodes only to print one.
  Printer(const Manifest &manifest, const Store &store, const PrintOptions &options, Writer &out,
          uint64_t limit = UINT64_MAX);
  ~Printer() override;

  bool takeNodes(std::span<const NodeId> nodes) override;
  bool takeRow(std::span<const Cell> cells) override;
  uint64_t limit() const override { return limit_; }

  /// How many nodes or rows there were. A scalar counts as one, unless it is `false`.
  uint64_t count() const { return count_; }

private:
  void printNodes(std::span<const NodeId> ids);
  void prefetch(std::span<const NodeId> ids, size_t index) const;
  void print(std::span<const Cell> cells);
  const NodeId *firstNode(std::span<const Cell> cells) const;

  const Manifest &manifest_;
  const Store &store_;
  PrintOptions options_;
  Writer &out_;
  uint64_t limit_;
  uint64_t count_ = 0;

  std::unique_ptr<Formatter> formatter_; ///< Made for the first result, as most files have none.
  const NodeTable *nodes_ = nullptr;     ///< Null until a result holds a node.
  std::vector<Cell> row_;
};

} // namespace xpathc
