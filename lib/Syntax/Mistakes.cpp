// The wording of syntax errors, and the tables of known mistakes.
#include "lib/Syntax/Mistakes.h"

#include "runtime/Support/Utf8.h"

#include <algorithm>
#include <cstdio>
#include <span>

namespace xpathc::syntax {
namespace {

/// A mistake that its first one or two tokens give away.
struct Mistake {
  std::string_view first;  ///< Alternatives, with a space between them.
  std::string_view second; ///< Empty for any token, and "$" for any variable.
  std::string_view cause;  ///< `%` stands for the first token.
  std::string_view advice;
};

constexpr std::string_view unsupported = "'%' is not supported";
constexpr std::string_view noOperator = "'%' is not an XPath operator";
constexpr std::string_view unsupportedKindTest = "the kind test '%()' is not supported";
constexpr std::string_view unsupportedComparison = "the value comparison '%' is not supported";

/// None of these starts a valid operand, so they can be looked for before the grammar fails.
constexpr Mistake foreignOperands[] = {
    {"for let", "$", "a nested '%' is not supported",
     "rows can only be the whole query: put every 'for' and 'let' before one 'return'"},
    {"some", "$", "the quantifier '%' is not supported", "write boolean(nodes[condition])"},
    {"every", "$", "the quantifier '%' is not supported", "write not(nodes[not(condition)])"},
    {"if", "(", "'if' needs parentheses here", "write (if (condition) then a else b)"},
    {"element", "(", unsupportedKindTest, "write * for any element, or the element's name"},
    {"attribute", "(", unsupportedKindTest, "write @* for any attribute, or @name"},
    {"document-node", "(", unsupportedKindTest, "write / for the document"},
    {"namespace-node", "(", unsupportedKindTest, "write namespace::*"},
    {"schema-element schema-attribute", "(", unsupportedKindTest, ""},
    {"Q", "{", "names of the form Q{uri}name are not supported",
     "bind a prefix with --ns PREFIX=URI, or write *:name"},
    {"function", "(", "inline functions are not supported", ""},
    {"switch typeswitch", "(", unsupported, "write if (condition) then a else b"},
    {"map array element attribute text comment document", "{",
     "the '%' constructor is not supported", ""},
    {"try ordered unordered validate", "{", unsupported, ""},
    {"declare", "namespace", "'declare namespace' is not supported", "use --ns PREFIX=URI"},
    {"declare", "default", "'declare default' is not supported", "use --ns PREFIX=URI"},
    {"declare", "variable", "'declare variable' is not supported", "use --var NAME=VALUE"},
    {"declare", "function", "'declare function' is not supported", ""},
    {"xquery", "version", "an XQuery prolog is not supported", ""},
    {"(", ")", "the empty sequence '()' is not supported", "write /.. for no nodes"},
};

/// Where an operand should start.
constexpr Mistake missingOperands[] = {
    {"!", "", noOperator, "write not(condition)"},
    {"[", "", "a predicate needs a step before it, and arrays are not supported",
     "write *[condition] to test any element"},
};

/// Where an operator could stand.
constexpr Mistake foreignOperators[] = {
    {"eq", "", unsupportedComparison, "write ="},
    {"ne", "", unsupportedComparison, "write !="},
    {"lt", "", unsupportedComparison, "write <"},
    {"le", "", unsupportedComparison, "write <="},
    {"gt", "", unsupportedComparison, "write >"},
    {"ge", "", unsupportedComparison, "write >="},
    {"to", "", "the range operator 'to' is not supported",
     "write [position() >= 2 and position() <= 5]"},
    {"idiv", "", unsupported, "write floor(a div b), or ceiling(a div b) if that is negative"},
    {"union", "", unsupported, "write |"},
    {"otherwise", "", unsupported, "write if (a) then a else b"},
    {"instance", "of", "'instance of' is not supported", "test a node with self::"},
    {"cast castable treat", "as", "'% as' is not supported",
     "convert with number(), string() or boolean()"},
    {"||", "", "the operator '||' is not supported",
     "write concat(a, b) to join strings, or 'or' between conditions"},
    {"!", "", "the map operator '!' is not supported", "write / between steps, or use --column"},
    {"=>", "", "the arrow operator '=>' is not supported",
     "write f(a) for a => f(), or >= to compare"},
    {"?", "", "the lookup operator '?' is not supported", ""},
    {"#", "", "function references with '#' are not supported", ""},
    {",", "", "sequences are not supported",
     "write a | b for the nodes of both, or 'return (a, b)' for the cells of a row"},
    {"order group", "by", "'% by' is not supported", "rows come in the order of the 'for' clauses"},
    {"stable", "order", "'order by' is not supported",
     "rows come in the order of the 'for' clauses"},
    {"count", "$", "the 'count' clause is not supported", ""},
    {"at", "$", "a positional variable with 'at' is not supported",
     "count($node/preceding-sibling::*) + 1 gives a position among siblings"},
    {"as", "", "type declarations with 'as' are not supported", ""},
    {"allowing", "empty", "'allowing empty' is not supported", "a 'let' variable may be empty"},
    {"==", "", noOperator, "write ="},
    {"<>", "", noOperator, "write !="},
    {"&& & AND", "", noOperator, "write 'and'"},
    {"OR", "", noOperator, "write 'or'"},
    {"%", "", noOperator, "write 'mod'"},
};

/// Wrong wherever they stand.
constexpr Mistake strayTokens[] = {
    {"' \"", "", "the string literal is not closed",
     "end it with the quote that starts it; inside it, write that quote twice"},
    {"‘ ’ “ ” „", "", "the curly quote % does not delimit a string", "write ' or \""},
    {"`", "", "a backtick does not delimit a string", "write ' or \""},
    {"(:", "", "comments '(: :)' are not supported", ""},
    {"$", "", "expected a variable's name right after '$'", ""},
    {"\\", "", "a backslash has no meaning in XPath", "steps are separated by /"},
};

bool isListed(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    std::string_view head = list.substr(0, list.find(' '));
    if (head == word)
      return true;
    list.remove_prefix(std::min(head.size() + 1, list.size()));
  }
  return false;
}

bool startsAt(const Mistake &mistake, const Token *at) {
  if (!isListed(at->text, mistake.first))
    return false;
  if (mistake.second == "$")
    return at[1].kind == TokenKind::Variable;
  return mistake.second.empty() || at[1].text == mistake.second;
}

void refuse(const Source &source, const Token *at, std::span<const Mistake> mistakes) {
  for (const Mistake &mistake : mistakes) {
    if (!startsAt(mistake, at))
      continue;
    std::string cause(mistake.cause);
    if (size_t mark = cause.find('%'); mark != std::string::npos)
      cause.replace(mark, 1, at->text);
    source.fail(at, cause, std::string(mistake.advice));
  }
}

std::string quoted(std::string_view text) { return std::string("'").append(text).append("'"); }

/// Names a token without echoing what a terminal would hide or obey.
std::string describe(const Token &token) {
  if (token.kind == TokenKind::End)
    return "the end of the query";
  if (token.kind == TokenKind::Literal)
    return "a string";
  size_t offset = 0;
  char32_t character = decodeCharacter(token.text, offset);
  if (token.kind != TokenKind::Symbol || (character > ' ' && character < 0x7F))
    return quoted(token.text);
  char name[32];
  std::snprintf(name, sizeof name, "the character U+%04X", static_cast<unsigned>(character));
  return name;
}

/// The text of the token `distance` places before `at`, or nothing if there is none.
std::string_view textBefore(const Source &source, const Token *at, ptrdiff_t distance = 1) {
  return at - source.begin() >= distance ? (at - distance)->text : std::string_view();
}

/// The innermost bracket that is open at `at`, or null.
const Token *findOpenBracket(const Source &source, const Token *at) {
  for (unsigned closed = 0; at != source.begin();) {
    --at;
    if (isListed(at->text, ") ]"))
      ++closed;
    else if (isListed(at->text, "( [") && closed-- == 0)
      return at;
  }
  return nullptr;
}

/// Whether the name test before `at` follows a slash and looks like an operator or a keyword.
bool followsKeywordAsStep(const Source &source, const Token *at) {
  return textBefore(source, at, 2) == "/" &&
         isListed(textBefore(source, at),
                  "* or and div mod is intersect except else for let where return");
}

std::string adviseOnKeywordAsStep(std::string_view keyword) {
  return "after '/', " + quoted(keyword) + " is a step; write (/) for the root alone";
}

std::string adviseOnMissing(const Source &source, const Token *at) {
  if (!isListed(textBefore(source, at), "/ //"))
    return {};
  if (at->kind == TokenKind::End || isListed(at->text, ") ] , | ="))
    return "a path cannot end in a slash: remove it, or add * for any element";
  if (at->kind == TokenKind::Number)
    return "write a[1] to select by position, or 'div' to divide";
  if (at->kind == TokenKind::Variable)
    return "write *[name() = " + std::string(at->text) + "] to select by a variable's value";
  return {};
}

std::string adviseOnUnfinished(const Source &source, const Token *at, std::string_view expected) {
  std::string_view previous = textBefore(source, at);
  if (followsKeywordAsStep(source, at))
    return adviseOnKeywordAsStep(previous);
  if (isListed(previous, "for let") && at->kind == TokenKind::Name)
    return "a variable starts with $";
  if (previous == "not")
    return "write not(condition)";
  if (at->text == ":")
    return "write prefix:name without spaces, or axis::name with two colons";
  const Token *bracket = findOpenBracket(source, at);
  if (bracket && (expected.starts_with("')'") || expected.starts_with("']'")))
    return "the " + quoted(bracket->text) + " is at " + source.describePlace(bracket);
  if (!bracket && isListed(at->text, ") ]"))
    return "no bracket is open here";
  return {};
}

/// Syntax that starts with one of our own operators, and so is foreign only as an operand.
void refuseOperatorAsOperand(const Source &source, const Token *at) {
  if (isListed(textBefore(source, at), "/ // @ ::"))
    return;
  if (at->text == "+")
    source.fail(at, "a unary '+' is not supported", "leave it out, or write number(a)");
  if (at->text == "<" && at[1].kind == TokenKind::Name)
    source.fail(at, "element constructors are not supported",
                "to select elements, write their name without angle brackets");
}

} // namespace

void refuseForeignOperand(const Source &source, const Token *at) {
  if (isListed(at->text, "for let") && at[1].kind == TokenKind::Variable &&
      followsKeywordAsStep(source, at + 1))
    source.fail(at + 1, "a variable cannot follow a step", adviseOnKeywordAsStep(at->text));
  if (at->kind == TokenKind::Name || at->text == "(")
    refuse(source, at, foreignOperands);
}

void refuseCallAsStep(const Source &source, const Token *at) {
  if (at->kind != TokenKind::Name || at[1].text != "(")
    return;
  std::string advice = followsKeywordAsStep(source, at + 1)
                           ? adviseOnKeywordAsStep(at->text)
                           : "pass the path as an argument, or use --column for a value per node";
  source.fail(at, "a function call as a step is not supported: " + std::string(at->text) + "()",
              advice);
}

void refusePredicateOnDots(const Source &source, const Token *at) {
  if (at->text != "[")
    return;
  std::string_view dots = textBefore(source, at);
  source.fail(at, "a predicate after " + quoted(dots) + " is not supported",
              dots == "." ? "write self::node()[condition]" : "write parent::node()[condition]");
}

void failUnknownAxis(const Source &source, const Token *at) {
  std::string advice = "the axes are";
  for (std::string_view name : axisNames)
    advice.append(name == axisNames[0] ? " " : ", ").append(name);
  source.fail(at, "unknown axis " + quoted(at->text), advice);
}

void failMissing(const Source &source, const Token *at, std::string_view expected) {
  refuse(source, at, strayTokens);
  refuse(source, at, missingOperands);
  refuseOperatorAsOperand(source, at);
  std::string cause = "expected " + std::string(expected);
  if (at != source.begin())
    cause += " after " + describe(at[-1]);
  source.fail(at, cause + ", found " + describe(*at), adviseOnMissing(source, at));
}

void failUnfinished(const Source &source, const Token *at, std::string_view expected) {
  refuse(source, at, strayTokens);
  refuse(source, at, foreignOperators);
  source.fail(at, "expected " + std::string(expected) + ", found " + describe(*at),
              adviseOnUnfinished(source, at, expected));
}

} // namespace xpathc::syntax
