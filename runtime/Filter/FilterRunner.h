// Runs all the queries of a FilterProgram on one document after another.
#pragma once

#include "runtime/Filter/FilterProgram.h"
#include "runtime/Filter/IndexFilter.h"
#include "runtime/Filter/YFilter.h"
#include "runtime/Kernels/Runner.h"
#include "runtime/Xml/Reader.h"

namespace xpathc::filter {

enum class Engine : uint8_t { Auto, Index, Nfa };

struct RunOptions {
  Engine engine = Engine::Auto;
  bool givesResults = true; ///< If not, it can only count them.

  /// For the automaton's states, in bytes. The result does not depend on it.
  size_t dfaBudget = size_t{64} << 20;
};

/// Belongs to one thread. After an exception it is not to be used again.
class FilterRunner {
public:
  FilterRunner(const FilterProgram &program, const RunOptions &options);

  /// Finds the matches of all prefixes. The store must last as long as they are used.
  void match(const Store &store);

  /// The same as it reads XML. The store may lack the nodes that no result needs.
  std::unique_ptr<Store> read(std::unique_ptr<ByteSource> source, const std::string &path,
                              const ReadOptions &reading);

  /// The queries that may have results in the document, in their order.
  std::span<const uint32_t> candidates() const { return candidates_; }

  /// Gives a query's results. `false` is none.
  void run(uint32_t query, ResultSink &sink);

  uint64_t count(uint32_t query);

  /// The store that the ids in a query's results refer to.
  const Store &storeOf(uint32_t query) const;

  std::vector<Error> namespaceHints() const;

private:
  class Events;

  struct BoundRunner {
    std::optional<Runner> runner;
    uint64_t document = 0;
  };

  void begin();
  void conclude(const Store &store);
  bool prefersIndex(const Store &store) const;
  YFilter &automaton();
  IndexFilter &indexFilter();
  void listCandidates();
  void prepareStreams();
  Runner &runnerOf(uint32_t remainder);

  const FilterProgram &program_;
  RunOptions options_;
  Alphabet alphabet_;
  Matches matches_;
  std::optional<YFilter> automaton_;
  std::optional<IndexFilter> indexFilter_;
  std::vector<BoundRunner> runners_;

  const Store *store_ = nullptr;
  uint64_t document_ = 0;
  std::vector<uint64_t> candidateBits_;
  std::vector<uint32_t> candidates_;
  std::vector<Cell> arguments_;
};

} // namespace xpathc::filter
