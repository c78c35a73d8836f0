// Runs a compiled query on documents.
#pragma once

#include "runtime/Kernels/Arena.h"
#include "runtime/Kernels/Frame.h"
#include "runtime/Kernels/Manifest.h"
#include "runtime/Store/Store.h"

#include <map>
#include <memory>
#include <span>

namespace xpathc {

/// Takes results as they are found. Each function returns whether more are wanted.
class ResultSink {
public:
  virtual ~ResultSink() = default;

  /// For the shapes Nodes and Tuples. A tuple's cells are consecutive ids.
  virtual bool takeNodes(std::span<const NodeId> nodes) = 0;

  /// For the shapes Rows and Scalar.
  virtual bool takeRow(std::span<const Cell> cells) = 0;

  /// How many results it wants at most.
  virtual uint64_t limit() const { return UINT64_MAX; }
};

struct CellCounter final : ResultSink {
  bool takeNodes(std::span<const NodeId> nodes) override {
    cells += nodes.size();
    return true;
  }
  bool takeRow(std::span<const Cell> row) override {
    cells += row.size();
    return true;
  }

  uint64_t cells = 0;
};

struct Scratch;

/// Belongs to one thread. It keeps its scratch memory between runs, and nothing that they found.
class Runner : public Frame {
public:
  Runner(Entry entry, const Manifest &manifest);
  ~Runner();

  static Runner &of(Frame *frame) { return *static_cast<Runner *>(frame); }

  /// Finds, or builds, the streams and primes that the query reads. Throws Error if the query has a
  /// prefix that nothing binds.
  void bind(const Store &store);

  /// The store that the ids in results refer to. On the namespace axis it is not the one bound.
  const Store &store() const { return *store_; }

  /// `values` has one cell for each of the manifest's variables.
  void run(ResultSink &sink, std::span<const Cell> values = {});

  // For the functions that generated code calls.
  char *allocate(size_t size) { return arena_.allocate(arenaUsed, size); }
  Text keep(std::string_view text);
  void lookUpValue(uint32_t slot, std::string_view value, NodeList *list) const;
  Scratch &scratch() { return *scratch_; }
  bool flushResults(uint32_t count);
  bool emitNodes(std::span<const NodeId> nodes);
  bool emitCells() { return sink_->takeRow(cells_); }

private:
  void bindColumns();

  Entry entry_;
  const Manifest &manifest_;
  const Store *store_ = nullptr;
  ResultSink *sink_ = nullptr;

  std::vector<Stream> streams_;
  std::vector<IndexTree> indexTrees_;
  std::vector<std::pair<Stream, ValueIndex>> valueIndexes_;
  std::vector<const uint8_t *> matchTables_;
  std::vector<Divisor> divisors_;
  std::vector<Cell> cells_;
  Column<NodeId> results_;
  Arena arena_;
  std::unique_ptr<Scratch> scratch_;
};

/// The cells for a query whose variables are all strings. They refer to `values`.
std::vector<Cell> stringVariables(const Manifest &manifest,
                                  const std::map<std::string, std::string> &values);

} // namespace xpathc
