// Compiled queries. This header brings in documents, results and errors.
#pragma once

#include "xpathc/Results.h"

#include <map>

struct xpathc_query; // NOLINT(readability-identifier-naming)

namespace xpathc {

namespace detail {
class QueryState;
}

/// The strings that `$name` stands for. They are never read as part of the query.
using Variables = std::map<std::string, std::string>;

struct QueryOptions {
  std::map<std::string, std::string> namespaces; ///< Other prefixes come from each document's root.
  bool ignoreNamespaces = false;

  /// Names and expressions. They give a row for each node, with each expression evaluated on it.
  std::vector<std::pair<std::string, std::string>> columns;

  /// Compile for this document alone, with its statistics. The query keeps it alive.
  std::optional<Document> document;

  bool optimize = true; ///< If not, it compiles several times as fast, and runs more slowly.
};

/// A handle: copies share one piece of machine code, which is freed with the last of them. Any
/// threads may run it at once. Each function throws Error.
class Query {
public:
  /// Compiles in this process. Only this needs the library that has LLVM in it.
  explicit Query(std::string_view text, const QueryOptions &options = {});

  /// A query from `xpathc compile`.
  explicit Query(const xpathc_query &compiled);

  /// For a query that gives nodes.
  NodeSet nodes(const Document &document, const Variables &variables = {}) const;

  /// For any query that does not give rows.
  Value value(const Document &document, const Variables &variables = {}) const;

  /// For any query. Each node is a row of one cell, and so is a single value.
  Rows rows(const Document &document, const Variables &variables = {}) const;

  /// How many rows there are. They are not kept.
  uint64_t count(const Document &document, const Variables &variables = {}) const;

  /// Empty unless it gives rows.
  const std::vector<std::string> &columnNames() const;

private:
  std::shared_ptr<const detail::QueryState> state_;
};

} // namespace xpathc
