// Finds compared literals in a syntax tree.
#include "lib/Lowering/Literals.h"

#include <algorithm>

namespace xpathc::lowering {
namespace {

class LiteralLifter {
public:
  explicit LiteralLifter(std::map<std::string, Literal> &literals) : literals_(literals) {}

  void visit(ast::ExprPtr &expression, bool isCompared = false) {
    if (!expression)
      return;
    if (std::optional<Literal> literal = isCompared ? asLiteral(*expression) : std::nullopt) {
      bool isNumber = std::holds_alternative<double>(*literal);
      std::string name = (isNumber ? "#number" : "#string") + std::to_string(literals_.size());
      literals_[name] = *literal;
      expression->node = ast::Variable{name};
    }
    std::visit([&](auto &node) { visitNode(node); }, expression->node);
  }

private:
  void visit(ast::ExprList &list, bool isCompared = false) {
    for (ast::ExprPtr &expression : list)
      visit(expression, isCompared);
  }

  void visitNode(auto &) {}

  void visitNode(ast::Call &call) {
    constexpr std::string_view comparing[] = {"contains", "starts-with", "ends-with"};
    visit(call.arguments, std::ranges::count(comparing, call.name));
  }

  void visitNode(ast::Chain &chain) {
    visit(chain.first, comparesValues(chain.links[0].op));
    for (ast::Link &link : chain.links)
      visit(link.operand, comparesValues(link.op));
  }

  void visitNode(ast::Path &path) {
    visit(path.start);
    for (ast::Step &step : path.steps)
      visit(step.predicates);
  }

  void visitNode(ast::Filter &filter) {
    visit(filter.base);
    visit(filter.predicates);
  }

  std::map<std::string, Literal> &literals_;
};

} // namespace

std::optional<Literal> asLiteral(const ast::Expr &expression) {
  if (const auto *string = expression.as<ast::String>())
    return string->value;
  if (const auto *number = expression.as<ast::Number>())
    return number->value;
  return std::nullopt;
}

std::map<std::string, Literal> liftLiterals(ast::ExprPtr &query) {
  std::map<std::string, Literal> literals;
  LiteralLifter(literals).visit(query);
  return literals;
}

} // namespace xpathc::lowering
