// Where syntax errors point, and what they say.
#include "xpathc/Error.h"
#include "xpathc/Syntax/Parser.h"

#include <gtest/gtest.h>

#include <initializer_list>

namespace xpathc {
namespace {

struct Case {
  std::string query;
  uint64_t column;
  std::string cause;  ///< A part of it.
  std::string advice; ///< A part of it.
};

Error errorOf(const QueryText &query) {
  try {
    return Error("no error: parsed as " + print(*parseQuery(query)));
  } catch (const Error &error) {
    return error;
  }
}

void expectErrors(std::initializer_list<Case> cases) {
  for (const Case &expected : cases) {
    Error error = errorOf({expected.query});
    SCOPED_TRACE(expected.query + "\n" + error.report());
    EXPECT_EQ(error.place().column, expected.column);
    EXPECT_NE(error.cause().find(expected.cause), std::string::npos);
    EXPECT_NE(error.advice().find(expected.advice), std::string::npos);
  }
}

TEST(Errors, ShowThePlace) {
  EXPECT_EQ(errorOf({"//a[\n  größe = 1\n", "q.xpath"}).report(),
            "q.xpath:2:12: error: expected ']' to close the predicate, found the end of the query\n"
            "    größe = 1\n"
            "             ^\n"
            "note: the '[' is at line 1, column 4\n");
}

TEST(Errors, SayWhatIsMissing) {
  expectErrors({
      {"a[b[1])", 7, "expected ']' to close the predicate, found ')'", "'[' is at column 2"},
      {"(a", 3, "expected ')' to close the parenthesis"},
      {"f(a b)", 5, "expected ')' to close the call, found 'b'"},
      {"f(a,)", 5, "expected an expression after ','"},
      {"a[]", 3, "expected an expression after '[', found ']'"},
      {"a and", 6, "expected an operand after 'and'"},
      {"a | -b", 5, "expected an operand after '|'"},
      {"-", 2, "expected an operand after '-'"},
      {"a/@", 4, "expected a name or a node test after '@'"},
      {"child::1", 8, "expected a name or a node test after '::'"},
      {"text(1)", 6, "expected ')'"},
      {"a]", 2, "expected an operator or the end of the query", "no bracket is open"},
      {"1e", 2, "found 'e'"},
      {"if (a) b", 8, "expected 'then'"},
      {"if (a) then b", 14, "expected 'else'"},
      {"for $a b", 8, "expected 'in'"},
      {"let $a = 1 return $a", 8, "expected ':='"},
      {"for $a in b", 12, "expected 'return'"},
      {"for $a in b, c", 14, "expected a variable after ','"},
      {"for $a in b return ($a, $b", 27, "expected ')' to close the cells"},
  });
}

TEST(Errors, RefuseLaterOperatorsByName) {
  expectErrors({
      {"a[b eq 1]", 5, "value comparison 'eq'", "write ="},
      {"a ge 1", 3, "value comparison 'ge'", "write >="},
      {"a[1 to 3]", 5, "range operator 'to'", "position()"},
      {"4 idiv 2", 3, "'idiv' is not supported", "floor"},
      {"a union b", 3, "'union' is not supported", "write |"},
      {"a instance of b", 3, "'instance of' is not supported"},
      {"a cast as xs:int", 3, "'cast as' is not supported", "number()"},
      {"a || b", 3, "'||' is not supported", "concat"},
      {"a ! b", 3, "map operator '!'"},
      {"a => f()", 3, "arrow operator '=>'"},
      {"+1", 1, "unary '+'"},
  });
}

TEST(Errors, RefuseLaterExpressionsByName) {
  expectErrors({
      {"some $a in b satisfies c", 1, "quantifier 'some'"},
      {"a[every $b in c satisfies d]", 3, "quantifier 'every'"},
      {"(1, 2)", 3, "sequences are not supported"},
      {"a = ( )", 5, "empty sequence"},
      {"a/name()", 3, "function call as a step is not supported: name()", "--column"},
      {"/count(a)", 2, "function call as a step"},
      {"element()", 1, "kind test 'element()'"},
      {"a/self::document-node()", 9, "kind test 'document-node()'"},
      {"//Q{urn:x}a", 3, "Q{uri}name", "--ns"},
      {"(: note :) a", 1, "comments"},
      {"a (: note :)", 3, "comments"},
      {"map { 1: 2 }", 1, "'map' constructor"},
      {"<a/>", 1, "element constructors"},
      {"declare namespace p = 'u'; a", 1, "'declare namespace'", "--ns"},
      {".[a]", 2, "predicate after '.'", "self::node()["},
      {"1 + if (a) then 2 else 3", 5, "'if' needs parentheses"},
      {"for $a in b order by $a return $a", 13, "'order by' is not supported"},
      {"for $a at $i in b return $a", 8, "'at' is not supported"},
      {"for $a in b return for $c in d return $c", 20, "nested 'for'"},
      {"count(let $a := b return $a)", 7, "nested 'let'"},
      {"for $a in b return $a, $a", 22, "sequences", "return (a, b)"},
  });
}

TEST(Errors, RecognizeSlips) {
  expectErrors({
      {"", 1, "the query is empty"},
      {" \n", 1, "the query is empty"},
      {"é/\xFF", 3, "not valid UTF-8"},
      {"a[b == 1]", 5, "'==' is not an XPath operator", "write ="},
      {"a[b && c]", 5, "'&&' is not an XPath operator", "write 'and'"},
      {"5 % 2", 3, "'%' is not an XPath operator", "write 'mod'"},
      {"a[!b]", 3, "'!' is not an XPath operator", "not("},
      {"/a/", 4, "expected a step after '/'", "cannot end in a slash"},
      {"//", 3, "expected a step after '//'"},
      {"a/$b", 3, "expected a step", "name() = $b"},
      {"//[a]", 3, "a predicate needs a step"},
      {"/ * 2", 5, "found '2'", "write (/)"},
      {"for $a in / let $b := 1 return $b", 17, "cannot follow a step", "write (/)"},
      {"a/sibling::b", 3, "unknown axis 'sibling'", "following-sibling"},
      {"a[b = 'c]", 7, "literal is not closed"},
      {"'a''", 1, "literal is not closed"},
      {"a[b = “c”]", 7, "curly quote “"},
      {"$ a", 1, "variable's name"},
      {"for a in b return a", 5, "found 'a'", "starts with $"},
      {"p : a", 3, "found ':'", "without spaces"},
      {"a\u00A0= 1", 2, "the character U+00A0"},
      {std::string("a\0b", 3), 2, "the character U+0000"},
  });
}

} // namespace
} // namespace xpathc
