// Compiled queries. This header brings in documents, results and errors.
#pragma once

#include "xpathc/Results.h"

#include <map>
#include <variant>

struct xpathc_query; // NOLINT(readability-identifier-naming)

namespace xpathc {

namespace detail {
class QueryState;
}

/// The strings that `$name` stands for. They are never read as part of the query.
using Variables = std::map<std::string, std::string>;

/// The value of a variable of any type. Nodes may be in any order.
using Argument = std::variant<std::string, double, bool, std::vector<Node>>;
using Arguments = std::map<std::string, Argument>;

struct QueryOptions {
  std::map<std::string, std::string> namespaces; ///< Other prefixes come from each document's root.
  bool ignoreNamespaces = false;

  /// Names and expressions. They give a row for each node, with each expression evaluated on it.
  std::vector<std::pair<std::string, std::string>> columns;

  /// Compile for this document alone, with its statistics. The query keeps it alive.
  std::optional<Document> document;

  bool optimize = true; ///< If not, it compiles several times as fast, and runs more slowly.

  /// Relative paths start from the node that `Query::run` is given, and not from the root.
  bool takesContext = false;

  /// Other variables are strings. Only `Query::run` can bind these.
  std::map<std::string, Value::Type> variableTypes;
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

  /// As `rows`, for a context node and for variables of any type. All nodes are the document's, and
  /// none is a namespace node.
  Rows run(const Document &document, const Node &context, const Arguments &arguments = {}) const;

  enum class Shape : uint8_t { Nodes, Value, Rows };
  Shape shape() const;

  /// The type of a column, or of the one that a query without rows has.
  Value::Type columnType(size_t column) const;

  /// Whether the form of a column allows it one node at most.
  bool isSingle(size_t column) const;

  /// Empty unless it gives rows.
  const std::vector<std::string> &columnNames() const;

private:
  friend class RowStream;
  std::shared_ptr<const detail::QueryState> state_;
};

} // namespace xpathc
