// Many standing queries, which run on a document in one pass.
#pragma once

#include "xpathc/Query.h"

namespace xpathc {

namespace detail {
class FilterState;
}

struct FilterOptions {
  enum class Engine : uint8_t { Auto, Index, Nfa };

  std::map<std::string, std::string> namespaces; ///< Other prefixes come from each document's root.
  bool ignoreNamespaces = false;
  Variables variables;

  Engine engine = Engine::Auto; ///< It does not change the results.
  bool optimize = true;         ///< As for a Query, for the parts of queries that are compiled.
  unsigned threads = 1;         ///< How many may compile.
};

/// A handle: copies share one set of queries. Any threads may run it at once. Each function throws
/// Error, and gives an entry for each query that has results, in their order. `false` is no result.
class Filter {
public:
  struct Match {
    size_t query; ///< Its index.
    Rows rows;    ///< As from `Query::rows`.
  };

  struct Count {
    size_t query;
    uint64_t count;
  };

  /// A mistake's file is `<query N>`, with that query's index. This needs the library that has LLVM
  /// in it.
  explicit Filter(const std::vector<std::string> &queries, const FilterOptions &options = {});

  size_t size() const;

  /// As for a Query.
  Query::Shape shape(size_t query) const;
  bool isSingle(size_t query, size_t column) const;

  std::vector<Match> run(const Document &document) const;
  std::vector<Count> count(const Document &document) const;

  /// These count as they read, and keep no more of the document than the queries need.
  std::vector<Count> countInText(std::string_view xml, const LoadOptions &options = {}) const;
  std::vector<Count> countInFile(const std::string &path, const LoadOptions &options = {}) const;

private:
  std::shared_ptr<const detail::FilterState> state_;
};

} // namespace xpathc
