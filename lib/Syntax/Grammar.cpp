// The grammar of queries, in Boost.Spirit X3.
//
// Two tokens of lookahead choose every alternative, and `need` and `then` throw where a chosen one
// cannot go on. So parsing is linear, and an error points at the token that is wrong. `cellList`
// is the one rule that backtracks over an expression, and it runs once per query.
//
// Operators are read as flat lists and grouped by precedence afterwards. A rule per precedence
// level would double the stack that each level of nesting takes.
#include "xpathc/Syntax/Parser.h"

#include "lib/Syntax/Combinators.h"
#include "lib/Syntax/Spelling.h"

namespace xpathc::syntax {
namespace {

using namespace ast;

constexpr x3::rule<class QueryId, ExprPtr> query = "query";
constexpr x3::rule<class RowsId, Rows> rows = "rows";
constexpr x3::rule<class ForBindingId, Clause> forBinding = "for binding";
constexpr x3::rule<class LetBindingId, Clause> letBinding = "let binding";
constexpr x3::rule<class WhereClauseId, Clause> whereClause = "where clause";
constexpr x3::rule<class CellListId, ExprList> cellList = "cell list";
constexpr x3::rule<class ExpressionId, ExprPtr> expression = "expression";
constexpr x3::rule<class ConditionalId, Conditional> conditional = "conditional";
constexpr x3::rule<class OperationId, Chain> operation = "operation";
constexpr x3::rule<class OperatorId, Link> valueOperator = "operator";
constexpr x3::rule<class UnaryId, SignedOperand> unary = "unary";
constexpr x3::rule<class SetOperationId, Chain> setOperation = "set operation";
constexpr x3::rule<class SetOperatorId, Link> setOperator = "set operator";
constexpr x3::rule<class PathId, Path> path = "path";
constexpr x3::rule<class DoubleSlashId, Step> doubleSlash = "double slash";
constexpr x3::rule<class StepId, Step> step = "step";
constexpr x3::rule<class NodeTestId, NodeTest> nodeTest = "node test";
constexpr x3::rule<class FilterId, Filter> filter = "filter";
constexpr x3::rule<class CallId, Call> call = "call";
constexpr x3::rule<class VariableId, Variable> variable = "variable";
constexpr x3::rule<class StringId, String> string = "string";
constexpr x3::rule<class NumberId, Number> number = "number";

std::string_view tokenText(const Token &token) { return token.text; }
std::string_view variableName(const Token &token) { return token.text.substr(1); }

constexpr auto name = token(TokenKind::Name);
constexpr auto term = check(&Source::countTerm);
constexpr auto notForeign = check(refuseForeignOperand);

constexpr auto neededExpression = need(expression, "an expression");

// NOLINTBEGIN(readability-identifier-naming): Spirit finds a rule's definition by the suffix _def.
// clang-format off

//===--- Primaries ----------------------------------------------------------------------------===//

constexpr auto number_def = token(TokenKind::Number)[setFrom(&Number::value, numberValue)];
constexpr auto string_def = token(TokenKind::Literal)[setFrom(&String::value, literalValue)];
constexpr auto variable_def = token(TokenKind::Variable)[setFrom(&Variable::name, variableName)];

// NodeType ::= 'node' | 'text' | 'comment' | 'processing-instruction'
constexpr auto nodeType = TokenParser([](const Token &next) {
  return next.kind == TokenKind::Name && std::ranges::count(nodeTypeNames, next.text) > 0;
});

// Call ::= (QName - NodeType) '(' (Expr (',' Expr)*)? ')'
constexpr auto call_def =
    (name - nodeType)[setFrom(&Call::name, tokenText)] >> token("(")
    >> (token(")")
        | (neededExpression[append(&Call::arguments)] % token(",")
           >> then(token(")"), "')' to close the call")));

// Parenthesized ::= '(' Expr ')'
template <class Action> constexpr auto parenthesized(Action action) {
  return token("(") >> neededExpression[action] >> then(token(")"), "')' to close the parenthesis");
}

// Predicate ::= '[' Expr ']'
template <class Action> constexpr auto predicate(Action action) {
  return token("[") >> neededExpression[action] >> then(token("]"), "']' to close the predicate");
}

// Filter ::= (Parenthesized | Variable | Literal | Number | Call) Predicate*
constexpr auto filter_def =
    term >> notForeign
    >> (parenthesized(set(&Filter::base))
        | located(variable)[set(&Filter::base)]
        | located(string)[set(&Filter::base)]
        | located(number)[set(&Filter::base)]
        | located(call)[set(&Filter::base)])
    >> *predicate(append(&Filter::predicates));

//===--- Paths --------------------------------------------------------------------------------===//

constexpr auto openKindTest(NodeTest::Kind kind) {
  return (token(spelling(kind)) >> token("("))[setTo(&NodeTest::kind, kind)];
}

// KindTest ::= ('node' | 'text' | 'comment') '(' ')' | 'processing-instruction' '(' Literal? ')'
constexpr auto kindTest =
    (openKindTest(NodeTest::Kind::Node)
     | openKindTest(NodeTest::Kind::Text)
     | openKindTest(NodeTest::Kind::Comment)
     | (openKindTest(NodeTest::Kind::Instruction)
        >> -token(TokenKind::Literal)[setFrom(&NodeTest::localName, literalValue)]))
    >> need(token(")"), "')'");

constexpr auto becomeNameTest = [](auto &context) {
  x3::_val(context) = makeNameTest(*x3::_attr(context));
};

// NodeTest ::= KindTest | QName | Wildcard
constexpr auto nodeTest_def =
    kindTest
    | (notForeign >> check(refuseCallAsStep)
       >> (name[becomeNameTest] | token(TokenKind::Wildcard)[becomeNameTest]));

constexpr auto setAxis = [](auto &context) {
  x3::_val(context).axis = findAxis(sourceOf(context), *x3::_attr(context));
};

// Axis ::= '@' | AxisName '::'
constexpr auto axis =
    token("@")[setTo(&Step::axis, Axis::Attribute)]
    | (&(name >> token("::")) >> name[setAxis] >> token("::"));

// Dots ::= '.' | '..'
constexpr auto dots =
    (token(".")[setTo(&Step::axis, Axis::Self)] | token("..")[setTo(&Step::axis, Axis::Parent)])
    >> check(refusePredicateOnDots);

// Step ::= (Axis? NodeTest | Parenthesized) Predicate* | Dots
constexpr auto step_def =
    term
    >> ((((axis >> need(nodeTest, "a name or a node test")[set(&Step::test)])
          | nodeTest[set(&Step::test)]
          | parenthesized(set(&Step::expression)))
         >> *predicate(append(&Step::predicates)))
        | dots);

constexpr auto doubleSlash_def = (&token("//") >> term >> token("//"))
                                 [setTo(&Step::axis, Axis::DescendantOrSelf)];

// Slash ::= '/' | '//'
constexpr auto slash = token("/") | located(doubleSlash)[append(&Path::steps)];

// NextStep ::= Slash Step
constexpr auto nextStep = slash >> need(located(step), "a step")[append(&Path::steps)];

// A slash is the root alone unless an operand follows, so `/ * 2` is the path `/*` and a stray 2.
constexpr auto operandStart = TokenParser([](const Token &next) {
  if (next.kind != TokenKind::Symbol)
    return next.kind != TokenKind::End;
  return next.text == "@" || next.text == "(" || next.text == "." || next.text == "..";
});

// Root ::= '/'
constexpr auto root = &(token("/") >> !operandStart) >> term >> token("/");

constexpr auto atSlash = &(token("/") | token("//"));

// Path ::= Root | NextStep+ | (Filter | Step) NextStep*
constexpr auto path_def =
    root[setTo(&Path::isAbsolute, true)]
    | ((atSlash[setTo(&Path::isAbsolute, true)]
        | located(filter)[set(&Path::start)]
        | located(step)[append(&Path::steps)])
       >> *nextStep);

//===--- Operators ----------------------------------------------------------------------------===//

/// Any one of `Choices`, which becomes the operator of a Link.
template <Operator... Choices> constexpr auto oneOf() {
  return (... | token(syntaxOf(Choices).spelling)[setTo(&Link::op, Choices)]);
}

constexpr auto completeLink = [](auto &context) {
  x3::_val(context).links.back().operand = std::move(x3::_attr(context));
};

/// `operand (op operand)*`, as a Chain.
template <class Operand, class Op> constexpr auto chainOf(const Operand &operand, const Op &op) {
  return located(operand)[set(&Chain::first)]
         >> *(located(op)[append(&Chain::links)]
              >> need(located(operand), "an operand")[completeLink]);
}

// SetOperator ::= '|' | 'intersect' | 'except'
constexpr auto setOperator_def = oneOf<Operator::Union, Operator::Intersect, Operator::Except>();

// SetOperation ::= Path (SetOperator Path)*
constexpr auto setOperation_def = chainOf(path, setOperator);

constexpr auto countMinus = [](auto &context) { ++x3::_val(context).minusSigns; };
constexpr auto minus = &token("-") >> term >> token("-")[countMinus];

// Unary ::= '-'* SetOperation
constexpr auto unary_def =
    (+minus >> need(located(setOperation), "an operand")[set(&SignedOperand::operand)])
    | located(setOperation)[set(&SignedOperand::operand)];

// Operator ::= 'or' | 'and' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'is' | '<<' | '>>'
//            | '+' | '-' | '*' | 'div' | 'mod'
constexpr auto valueOperator_def =
    oneOf<Operator::Or, Operator::And, Operator::Equal, Operator::NotEqual,
          Operator::Less, Operator::LessEqual, Operator::Greater, Operator::GreaterEqual,
          Operator::Is, Operator::Before, Operator::After, Operator::Add, Operator::Subtract,
          Operator::Multiply, Operator::Divide, Operator::Modulo>();

// Operation ::= Unary (Operator Unary)*
constexpr auto operation_def = chainOf(unary, valueOperator);

// Conditional ::= 'if' Parenthesized 'then' Expr 'else' Expr
constexpr auto conditional_def =
    token("if") >> parenthesized(set(&Conditional::condition))
    >> then(token("then"), "'then'") >> neededExpression[set(&Conditional::whenTrue)]
    >> then(token("else"), "'else'") >> neededExpression[set(&Conditional::whenFalse)];

// Expr ::= Conditional | Operation
constexpr auto expression_def = nested(located(conditional)[become] | located(operation)[become]);

//===--- Rows ---------------------------------------------------------------------------------===//

constexpr auto boundVariable =
    term >> token(TokenKind::Variable)[setFrom(&Clause::variable, variableName)];

// ForBinding ::= Variable 'in' Expr
constexpr auto forBinding_def =
    boundVariable[setTo(&Clause::kind, Clause::Kind::For)]
    >> then(token("in"), "'in'") >> neededExpression[set(&Clause::expression)];

// LetBinding ::= Variable ':=' Expr
constexpr auto letBinding_def =
    boundVariable[setTo(&Clause::kind, Clause::Kind::Let)]
    >> then(token(":="), "':='") >> neededExpression[set(&Clause::expression)];

// WhereClause ::= 'where' Expr
constexpr auto whereClause_def =
    &token("where") >> term >> token("where")[setTo(&Clause::kind, Clause::Kind::Where)]
    >> neededExpression[set(&Clause::expression)];

template <class Binding> constexpr auto bindings(const Binding &binding) {
  return need(located(binding), "a variable")[append(&Rows::clauses)] % token(",");
}

// Clause ::= 'for' ForBinding (',' ForBinding)* | 'let' LetBinding (',' LetBinding)* | WhereClause
constexpr auto clause =
    (token("for") >> bindings(forBinding))
    | (token("let") >> bindings(letBinding))
    | located(whereClause)[append(&Rows::clauses)];

constexpr auto appendCell = [](auto &context) {
  x3::_val(context).push_back(std::move(x3::_attr(context)));
};

// Without a comma the parenthesis starts a single cell, as in `($a | $b)[1]`.
// CellList ::= '(' Expr (',' Expr)+ ')'
constexpr auto cellList_def =
    token("(") >> expression[appendCell] >> +(token(",") >> neededExpression[appendCell])
    >> then(token(")"), "')' to close the cells");

// Rows ::= &(('for' | 'let') Variable) Clause+ 'return' (CellList | Expr)
constexpr auto rows_def =
    &((token("for") | token("let")) >> token(TokenKind::Variable))
    >> +clause >> then(token("return"), "'return' or another clause")
    >> (cellList[set(&Rows::cells)] | neededExpression[append(&Rows::cells)]);

// Query ::= (Rows | Expr) End
constexpr auto query_def =
    (located(rows)[become] | neededExpression[become])
    >> then(x3::eoi, "an operator or the end of the query");

// clang-format on
// NOLINTEND(readability-identifier-naming)

BOOST_SPIRIT_DEFINE(number, string, variable, call, filter, nodeTest, step, doubleSlash, path,
                    setOperator, setOperation, unary, valueOperator, operation, conditional,
                    expression, forBinding, letBinding, whereClause, cellList, rows, query)

ExprPtr parseTokens(Source &source) {
  ExprPtr tree;
  Iterator first = source.begin();
  x3::parse(first, source.end(), x3::with<SourceTag>(source)[query], tree);
  return tree;
}

} // namespace
} // namespace xpathc::syntax

xpathc::ast::ExprPtr xpathc::parseQuery(const QueryText &query) {
  syntax::Source source(query);
  return syntax::parseTokens(source);
}
