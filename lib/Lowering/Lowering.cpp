// Checks a query and its columns, and gathers what they say besides the plan.
#include "lib/Lowering/FindRecords.h"
#include "lib/Lowering/Lowerer.h"

#include <algorithm>

namespace xpathc {
namespace lowering {
namespace {

/// Lowering recurses once for each clause.
constexpr size_t maxClauses = maxQueryDepth;

std::vector<std::string> cellNames(const QueryText &query, const ast::Rows &rows) {
  std::vector<std::string> names;
  for (const ast::ExprPtr &cell : rows.cells) {
    const auto *variable = cell->as<ast::Variable>();
    ast::SourceRange range = cell->range;
    names.push_back(variable ? variable->name
                             : query.text.substr(range.begin, range.end - range.begin));
  }
  return names;
}

/// This decides the shape of JSON, so it goes by the text alone, and not by what a plan can prove.
bool isSingle(const Checker &checker, const ast::Expr &cell) {
  if (const auto *variable = cell.as<ast::Variable>()) {
    const ast::Clause *clause = checker.binderOf(*variable);
    return clause &&
           (clause->kind == ast::Clause::Kind::For || isSingle(checker, *clause->expression));
  }
  auto staysSingle = [&](const ast::Step &step) {
    bool isOneAttribute =
        !step.expression && step.axis == Axis::Attribute && checker.testOf(step).isOneName();
    return !step.expression &&
           (isOneAttribute || step.axis == Axis::Self || step.axis == Axis::Parent);
  };
  const auto *path = cell.as<ast::Path>();
  return path && (!path->start || isSingle(checker, *path->start)) &&
         std::ranges::all_of(path->steps, staysSingle);
}

ast::ExprPtr parseColumn(const ColumnSpec &column, Checker &checker) {
  ast::ExprPtr tree = parseQuery(column.expression);
  if (tree->as<ast::Rows>())
    throw Error(Place::inText(column.expression.file, column.expression.text, 0),
                "a column cannot hold rows");
  checker.check(column.expression, *tree);
  return tree;
}

} // namespace
} // namespace lowering

LoweredQuery lower(const QueryText &query, const LoweringOptions &options) {
  return lower(*parseQuery(query), query, options);
}

LoweredQuery lower(const ast::Expr &tree, const QueryText &query, const LoweringOptions &options) {
  lowering::Checker checker(options);
  checker.check(query, tree);

  LoweredQuery result;
  if (const auto *rows = tree.as<ast::Rows>()) {
    if (rows->clauses.size() > lowering::maxClauses)
      throw Error(Place::inText(query.file, query.text, rows->clauses.back().range.begin),
                  "the query is past the limit of " + std::to_string(lowering::maxClauses) +
                      " clauses");
    result.columnNames = lowering::cellNames(query, *rows);
    for (const ast::ExprPtr &cell : rows->cells)
      result.isSingle.push_back(lowering::isSingle(checker, *cell));
  }
  if (!options.columns.empty() && checker.factsOf(tree).type != ir::Type::Nodes)
    throw Error(Place::inText(query.file, query.text, tree.range.begin),
                "--column needs a query that gives nodes");

  ast::ExprList columns;
  for (const ColumnSpec &column : options.columns) {
    columns.push_back(lowering::parseColumn(column, checker));
    result.columnNames.push_back(column.name);
    result.isSingle.push_back(lowering::isSingle(checker, *columns.back()));
  }
  result.streaming = lowering::planStreaming(checker, tree, columns);
  if (options.hasContext && checker.factsOf(tree).usesNode) {
    RecordPlan relative{.obstacle = "it does not start from the root",
                        .place = checker.placeOf(tree)};
    result.streaming = {relative, relative};
  }
  bool isAggregated = options.forBatches && result.streaming.aggregate != Aggregate::None;
  const ast::Expr &body = isAggregated ? *tree.as<ast::Call>()->arguments[0] : tree;
  lowering::Lowerer(checker, options, result.plan).lowerQuery(body, columns);
  result.names = checker.takeNames();
  return result;
}

} // namespace xpathc
