// Checks a query's names and types, and translates it to the IR.
#pragma once

#include "runtime/Kernels/Manifest.h"
#include "xpathc/IR/Op.h"
#include "xpathc/Syntax/Parser.h"

#include <map>

namespace xpathc {

/// An expression to evaluate on each node of the result.
struct ColumnSpec {
  std::string name;
  QueryText expression;
};

struct LoweringOptions {
  std::map<std::string, std::string> namespaces; ///< Other prefixes come from each document's root.
  bool ignoreNamespaces = false;
  std::map<std::string, ir::Type> variables;
  bool takesAnyVariable = false; ///< One that is not listed is then a string.
  std::vector<ColumnSpec> columns;

  /// Go from node to node, and never join or index whole streams.
  bool navigate = false;

  /// Lower what runs on each batch of a streamed document: for an Aggregate, its argument.
  bool forBatches = false;

  /// Relative paths start from the frame's context node, and not from the root.
  bool hasContext = false;
};

struct LoweredQuery {
  ir::Plan plan;
  std::vector<NameUse> names;           ///< Each distinct one.
  std::vector<std::string> columnNames; ///< One for each cell, if the result is rows.
  std::vector<bool> isSingle; ///< For each cell, whether its form allows one node at most.
  StreamPlan streaming;
};

/// Parses, checks and lowers. Throws Error.
LoweredQuery lower(const QueryText &query, const LoweringOptions &options);

/// The same for a tree whose source ranges refer to `query`.
LoweredQuery lower(const ast::Expr &tree, const QueryText &query, const LoweringOptions &options);

/// Of the functions that a query can call.
std::vector<std::string_view> functionNames();

} // namespace xpathc
