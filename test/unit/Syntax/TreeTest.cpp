// What the printer does not show: source ranges, and the fields of node tests.
#include "xpathc/Syntax/Parser.h"

#include <gtest/gtest.h>

namespace xpathc {
namespace {

using namespace ast;

class Tree : public testing::Test {
protected:
  template <class Node> const Node &parse(const std::string &query) {
    query_ = query;
    root_ = parseQuery({query_});
    return std::get<Node>(root_->node);
  }

  std::string text(SourceRange range) const {
    return query_.substr(range.begin, range.end - range.begin);
  }
  std::string text(const ExprPtr &expression) const { return text(expression->range); }
  std::string rootText() const { return text(root_); }

private:
  std::string query_;
  ExprPtr root_;
};

TEST_F(Tree, LocatesSteps) {
  const auto &path = parse<Path>("  /é // @ b [ 1 ] / .. ");
  EXPECT_EQ(rootText(), "/é // @ b [ 1 ] / ..");
  ASSERT_EQ(path.steps.size(), 4U);
  EXPECT_EQ(text(path.steps[0].range), "é");
  EXPECT_EQ(text(path.steps[1].range), "//");
  EXPECT_EQ(text(path.steps[2].range), "@ b [ 1 ]");
  EXPECT_EQ(text(path.steps[2].predicates.at(0)), "1");
  EXPECT_EQ(text(path.steps[3].range), "..");
}

TEST_F(Tree, LocatesOperatorsAndTheirGroups) {
  const auto &chain = parse<Chain>("(1) * (2)  +  ( f( 'x' ) ) - -$v div (3)");
  EXPECT_EQ(text(chain.first), "(1) * (2)");
  ASSERT_EQ(chain.links.size(), 2U);
  EXPECT_EQ(text(chain.links[0].range), "+");
  EXPECT_EQ(text(chain.links[0].operand), "f( 'x' )");
  EXPECT_EQ(text(chain.links[1].operand), "-$v div (3)");
  EXPECT_EQ(text(std::get<Chain>(chain.links[1].operand->node).first), "-$v");
}

TEST_F(Tree, LocatesFilters) {
  const auto &path = parse<Path>("(a | b)[1]/c");
  EXPECT_EQ(text(path.start), "(a | b)[1]");
  EXPECT_EQ(text(std::get<Filter>(path.start->node).base), "a | b");
}

TEST_F(Tree, LocatesClausesAndCells) {
  const auto &rows = parse<Rows>("for $a in x, $b in y let $c := z where $c return ($a, $b/c)");
  ASSERT_EQ(rows.clauses.size(), 4U);
  EXPECT_EQ(text(rows.clauses[1].range), "$b in y");
  EXPECT_EQ(text(rows.clauses[2].range), "$c := z");
  EXPECT_EQ(text(rows.clauses[3].range), "where $c");
  ASSERT_EQ(rows.cells.size(), 2U);
  EXPECT_EQ(text(rows.cells[1]), "$b/c");
}

TEST_F(Tree, SplitsNameTests) {
  struct Case {
    const char *query;
    const char *prefix;
    const char *localName;
  };
  const Case cases[] = {
      {"a", "", "a"}, {"p:a", "p", "a"}, {"p:*", "p", "*"}, {"*:a", "*", "a"}, {"*", "*", "*"}};
  for (const auto &[query, prefix, localName] : cases) {
    const NodeTest &test = parse<Path>(query).steps.at(0).test;
    EXPECT_EQ(test.prefix, prefix) << query;
    EXPECT_EQ(test.localName, localName) << query;
  }
}

} // namespace
} // namespace xpathc
