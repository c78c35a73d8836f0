// Prints a syntax tree as a query that parses back to it.
#include "xpathc/Syntax/Parser.h"

#include "lib/Syntax/Spelling.h"

#include <charconv>
#include <cmath>

namespace xpathc {
namespace {

using namespace ast;

/// A slash on its own would take a following `*` or keyword for its step.
bool isRootAlone(const Expr &expression) {
  const auto *path = expression.as<Path>();
  return path && path->steps.empty();
}

/// Whether a predicate or a step can follow the printed expression and apply to all of it.
bool isPrimary(const Expr &expression) {
  return expression.as<Number>() || expression.as<String>() || expression.as<Variable>() ||
         expression.as<Call>() || expression.as<Chain>();
}

class Printer {
public:
  std::string take() { return std::move(text_); }

  void print(const Expr &expression) {
    std::visit([this](const auto &node) { print(node); }, expression.node);
  }

private:
  void print(const Number &number) {
    if (std::isinf(number.value)) {
      text_ += "1e999"; // Infinity has no literal, but this rounds to it.
      return;
    }
    char digits[32];
    text_.append(digits, std::to_chars(digits, std::end(digits), number.value).ptr);
  }

  void print(const String &string) { printLiteral(string.value); }

  void print(const Variable &variable) { text_.append("$").append(variable.name); }

  void print(const Call &call) {
    text_ += call.name;
    printList(call.arguments);
  }

  void print(const Unary &unary) {
    text_ += unary.negates ? "-" : "--";
    printOperand(*unary.operand, /*allowsSign=*/false);
  }

  void print(const Chain &chain) {
    bool allowsSign = chain.links.front().op < Operator::Union;
    text_ += '(';
    printOperand(*chain.first, allowsSign);
    for (const Link &link : chain.links) {
      text_.append(" ").append(syntax::syntaxOf(link.op).spelling).append(" ");
      printOperand(*link.operand, allowsSign);
    }
    text_ += ')';
  }

  void print(const Path &path) {
    if (path.start)
      printEnclosedIf(!isPrimary(*path.start) && !path.start->as<Filter>(), *path.start);
    if (path.start || path.isAbsolute)
      text_ += '/';
    for (const Step &step : path.steps) {
      if (&step != &path.steps.front())
        text_ += '/';
      printStep(step);
    }
  }

  void print(const Filter &filter) {
    printEnclosedIf(!isPrimary(*filter.base), *filter.base);
    printPredicates(filter.predicates);
  }

  void print(const Conditional &conditional) {
    text_ += "if ";
    printEnclosed(*conditional.condition);
    text_ += " then ";
    printBeforeKeyword(*conditional.whenTrue);
    text_ += " else ";
    printBeforeKeyword(*conditional.whenFalse);
  }

  void print(const Rows &rows) {
    for (const Clause &clause : rows.clauses) {
      if (clause.kind == Clause::Kind::For)
        text_.append("for $").append(clause.variable).append(" in ");
      else if (clause.kind == Clause::Kind::Let)
        text_.append("let $").append(clause.variable).append(" := ");
      else
        text_ += "where ";
      printBeforeKeyword(*clause.expression);
      text_ += ' ';
    }
    text_ += "return ";
    printList(rows.cells);
  }

  void printStep(const Step &step) {
    if (step.expression) {
      printEnclosed(*step.expression);
    } else {
      text_.append(spelling(step.axis)).append("::");
      printTest(step.test);
    }
    printPredicates(step.predicates);
  }

  void printTest(const NodeTest &test) {
    if (test.kind != NodeTest::Kind::Name) {
      text_.append(syntax::spelling(test.kind)).append("(");
      if (test.localName)
        printLiteral(*test.localName);
      text_ += ')';
      return;
    }
    bool isAnyName = test.prefix == "*" && test.localName == "*";
    if (!test.prefix.empty() && !isAnyName)
      text_.append(test.prefix).append(":");
    text_ += *test.localName;
  }

  void printLiteral(std::string_view value) {
    text_ += '"';
    for (char byte : value)
      text_.append(byte == '"' ? 2 : 1, byte);
    text_ += '"';
  }

  void printPredicates(const ExprList &predicates) {
    for (const ExprPtr &predicate : predicates) {
      text_ += '[';
      print(*predicate);
      text_ += ']';
    }
  }

  void printList(const ExprList &items) {
    text_ += '(';
    for (const ExprPtr &item : items) {
      if (item != items.front())
        text_ += ", ";
      print(*item);
    }
    text_ += ')';
  }

  void printOperand(const Expr &operand, bool allowsSign) {
    bool bindsLooser = operand.as<Conditional>() || (operand.as<Unary>() && !allowsSign);
    printEnclosedIf(bindsLooser || isRootAlone(operand), operand);
  }

  void printBeforeKeyword(const Expr &expression) {
    printEnclosedIf(isRootAlone(expression), expression);
  }

  /// A chain brings its own parentheses.
  void printEnclosed(const Expr &expression) {
    printEnclosedIf(!expression.as<Chain>(), expression);
  }

  void printEnclosedIf(bool isEnclosed, const Expr &expression) {
    if (isEnclosed)
      text_ += '(';
    print(expression);
    if (isEnclosed)
      text_ += ')';
  }

  std::string text_;
};

} // namespace

std::string print(const ast::Expr &expression) {
  Printer printer;
  printer.print(expression);
  return printer.take();
}

} // namespace xpathc
