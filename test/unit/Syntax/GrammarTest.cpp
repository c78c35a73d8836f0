// What each query parses to, shown by the printer.
#include "xpathc/Syntax/Parser.h"

#include <gtest/gtest.h>

#include <initializer_list>

namespace xpathc {
namespace {

struct Case {
  std::string query;
  std::string tree;
};

std::string reprint(const std::string &query) { return print(*parseQuery({query})); }

/// Also checks that the printed tree parses back to itself.
void expectTrees(std::initializer_list<Case> cases) {
  for (const auto &[query, tree] : cases) {
    SCOPED_TRACE(query);
    EXPECT_EQ(reprint(query), tree);
    EXPECT_EQ(reprint(tree), tree);
  }
}

TEST(Grammar, SpellsOutAbbreviations) {
  expectTrees({
      {"/", "/"},
      {"a", "child::a"},
      {"/a/@b", "/child::a/attribute::b"},
      {"//a", "/descendant-or-self::node()/child::a"},
      {".//a", "self::node()/descendant-or-self::node()/child::a"},
      {"../..", "parent::node()/parent::node()"},
      {"/.", "/self::node()"},
      {"a[1][b]", "child::a[1][child::b]"},
  });
}

TEST(Grammar, KnowsEveryAxis) {
  for (std::string_view axis : axisNames) {
    std::string step = std::string(axis) + "::a";
    expectTrees({{step, step}});
  }
}

TEST(Grammar, ReadsNodeTests) {
  expectTrees({
      {"*", "child::*"},
      {"p:*", "child::p:*"},
      {"*:a", "child::*:a"},
      {"@p:a", "attribute::p:a"},
      {"child::child:child", "child::child:child"},
      {"node()/text()/comment()", "child::node()/child::text()/child::comment()"},
      {"processing-instruction()", "child::processing-instruction()"},
      {"processing-instruction('x')", R"(child::processing-instruction("x"))"},
      {"größe/名前/a·b/𐀀", "child::größe/child::名前/child::a·b/child::𐀀"},
  });
}

TEST(Grammar, ReservesNoWord) {
  expectTrees({
      {"div div div", "(child::div div child::div)"},
      {"* * *", "(child::* * child::*)"},
      {"***", "(child::* * child::*)"},
      {"and and and or or", "((child::and and child::and) or child::or)"},
      {"for/if/text/return", "child::for/child::if/child::text/child::return"},
      {"for", "child::for"},
      {"if[let]", "child::if[child::let]"},
      {"element | some | eq | to", "(child::element | child::some | child::eq | child::to)"},
      {"a and(b)", "(child::a and child::b)"},
      {"div(1) div p:text()", "(div(1) div p:text())"},
      {"if (if) then then else else", "if (child::if) then child::then else child::else"},
      {"for $in in in return return", "for $in in child::in return (child::return)"},
  });
}

TEST(Grammar, TakesTheLongestToken) {
  expectTrees({
      {"a-b", "child::a-b"},
      {"a - b", "(child::a - child::b)"},
      {"a -b", "(child::a - child::b)"},
      {"$a-1", "$a-1"},
      {"1-1", "(1 - 1)"},
      {"a.b", "child::a.b"},
      {"6div 2", "(6 div 2)"},
      {".*.5", "(self::node() * 0.5)"},
      {"if (1) then 2else 3", "if (1) then 2 else 3"},
      {"let $p:a:=1return$p:a", "let $p:a := 1 return ($p:a)"},
  });
}

TEST(Grammar, AllowsSpaceBetweenTokens) {
  expectTrees({
      {" child :: a / @ x ", "child::a/attribute::x"},
      {"text ( )", "child::text()"},
      {"f\t(\r\n1 , 2 ) [ 3 ]\n", "f(1, 2)[3]"},
      {"\xEF\xBB\xBF/a", "/child::a"},
  });
}

TEST(Grammar, ReadsNumbersAndLiterals) {
  expectTrees({
      {"007", "7"},
      {"1.", "1"},
      {"1.5e3", "1500"},
      {".5E-1", "0.05"},
      {"1.e+2", "100"},
      {"9007199254740993", "9007199254740992"},
      {"9007199254740993.00000000000000000001", "9007199254740994"},
      {"4.9e-324", "5e-324"},
      {"1e-400", "0"},
      {"1e400", "1e999"},
      {"''", R"("")"},
      {"'it''s'", R"("it's")"},
      {R"("a ""b""")", R"("a ""b""")"},
      {R"('""')", R"("""""")"},
      {"' (: é :) '", R"(" (: é :) ")"},
  });
}

TEST(Grammar, GroupsByPrecedence) {
  expectTrees({
      {"1 or 2 and 3 = 4 < 5 + 6 * 7", "(1 or (2 and (3 = (4 < (5 + (6 * 7))))))"},
      {"1 * 2 + 3 < 4 = 5 and 6 or 7", "((((((1 * 2) + 3) < 4) = 5) and 6) or 7)"},
      {"1 - 2 * 3 mod 4 + 5", "(1 - (2 * 3 mod 4) + 5)"},
      {"1 - (2 - 3)", "(1 - (2 - 3))"},
      {"(1 - 2) - 3", "((1 - 2) - 3)"},
      {"1<=2!=3>=4>5", "((1 <= 2) != (3 >= 4 > 5))"},
      {"$a is $b = $c<<$d>>$e", "(($a is $b) = ($c << $d >> $e))"},
      {"$a | $b intersect $c except $d | $e", "($a | ($b intersect $c except $d) | $e)"},
      {"-$a | $b * 2", "(-($a | $b) * 2)"},
      {"(-$a) | $b", "((-$a) | $b)"},
      {"1--1", "(1 - -1)"},
      {"- - - 1", "-1"},
      {"----1", "--1"},
      {"-(-1)", "-(-1)"},
  });
}

TEST(Grammar, KeepsTheRootApart) {
  expectTrees({
      {"/ | /", "((/) | (/))"},
      {"/=1", "((/) = 1)"},
      {"(/) * 2", "((/) * 2)"},
      {"/ * * 2", "(/child::* * 2)"},
      {"count(/)", "count(/)"},
      {"(/)/a", "(/)/child::a"},
      {"for $a in (/) return /", "for $a in (/) return (/)"},
  });
}

TEST(Grammar, ReadsFiltersAndExpressionSteps) {
  expectTrees({
      {"((a))", "child::a"},
      {"(a)[1]", "(child::a)[1]"},
      {"($v[1])[2]", "($v[1])[2]"},
      {"$v[1]//a", "$v[1]/descendant-or-self::node()/child::a"},
      {"id('x')/a", R"(id("x")/child::a)"},
      {"(a|b)/c", "(child::a | child::b)/child::c"},
      {"a/(b|c)[1]/d", "child::a/(child::b | child::c)[1]/child::d"},
      {"/(a/b)", "/(child::a/child::b)"},
  });
}

TEST(Grammar, ReadsConditionals) {
  expectTrees({
      {"if (1) then 2 else if (3) then 4 else 5 + 6",
       "if (1) then 2 else if (3) then 4 else (5 + 6)"},
      {"f(if (1) then 2 else 3, 4)", "f(if (1) then 2 else 3, 4)"},
      {"a[if (1 = 2) then 3 else 4]", "child::a[if (1 = 2) then 3 else 4]"},
      {"(if (1) then 2 else 3) + 4", "((if (1) then 2 else 3) + 4)"},
  });
}

TEST(Grammar, ReadsRows) {
  expectTrees({
      {"for $a in $p, $b in $q let $c := 1, $d := 2 where $c return ($a, $b, count($c))",
       "for $a in $p for $b in $q let $c := 1 let $d := 2 where $c return ($a, $b, count($c))"},
      {"let $a := 1 where 2 for $b in $a where 3 where 4 return $b",
       "let $a := 1 where 2 for $b in $a where 3 where 4 return ($b)"},
      {"for $a in $p return $a/b", "for $a in $p return ($a/child::b)"},
      {"for $a in $p return ($a)/b", "for $a in $p return ($a/child::b)"},
      {"for $a in $p return ($a | $b)[1]", "for $a in $p return (($a | $b)[1])"},
      {"let $a := if (1) then 2 else 3 return if (4) then 5 else 6",
       "let $a := if (1) then 2 else 3 return (if (4) then 5 else 6)"},
  });
}

} // namespace
} // namespace xpathc
