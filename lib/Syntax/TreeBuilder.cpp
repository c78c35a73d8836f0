// Builds nodes of the syntax tree, and groups operators by precedence.
#include "lib/Syntax/TreeBuilder.h"

#include "lib/Syntax/Mistakes.h"
#include "lib/Syntax/Spelling.h"
#include "runtime/Support/Utf8.h"

#include <algorithm>
#include <span>

namespace xpathc::syntax {
namespace {

ast::SourceRange trim(std::string_view text, ast::SourceRange range) {
  while (isSpace(text[range.begin]))
    ++range.begin;
  while (isSpace(text[range.end - 1]))
    --range.end;
  return range;
}

unsigned precedence(const ast::Link &link) { return syntaxOf(link.op).precedence; }

/// Splits `first` and `links` at the loosest operators, and groups each part in turn. The recursion
/// is no deeper than there are levels of precedence. A part's range is taken from the operators
/// around it, because the ranges of its operands leave out their parentheses.
ast::ExprPtr group(std::string_view text, ast::SourceRange range, ast::ExprPtr first,
                   std::span<ast::Link> links) {
  if (links.empty())
    return first;
  unsigned loosest = precedence(*std::ranges::min_element(links, {}, precedence));

  auto takePart = [&](uint32_t begin, ast::ExprPtr operand) {
    auto split = std::ranges::find(links, loosest, precedence);
    uint32_t end = split == links.end() ? range.end : split->range.begin;
    std::span<ast::Link> tighter(links.begin(), split);
    links = links.subspan(tighter.size());
    return group(text, trim(text, {begin, end}), std::move(operand), tighter);
  };

  ast::Chain chain{takePart(range.begin, std::move(first))};
  while (!links.empty()) {
    ast::Link link = std::move(links.front());
    links = links.subspan(1);
    link.operand = takePart(link.range.end, std::move(link.operand));
    chain.links.push_back(std::move(link));
  }
  return makeExpr(range, std::move(chain));
}

} // namespace

ast::NodeTest makeNameTest(const Token &token) {
  ast::NodeTest test{.kind = ast::NodeTest::Kind::Name};
  size_t colon = token.text.find(':');
  bool hasPrefix = colon != std::string_view::npos;
  if (hasPrefix || token.text == "*")
    test.prefix = token.text.substr(0, colon);
  test.localName = hasPrefix ? token.text.substr(colon + 1) : token.text;
  return test;
}

Axis findAxis(const Source &source, const Token &name) {
  const auto *found = std::ranges::find(axisNames, name.text);
  if (found == std::end(axisNames))
    failUnknownAxis(source, &name);
  return static_cast<Axis>(found - axisNames);
}

ast::ExprPtr build(const Source &, ast::SourceRange range, SignedOperand operand) {
  if (operand.minusSigns == 0)
    return std::move(operand.operand);
  return makeExpr(range, ast::Unary{operand.minusSigns % 2 == 1, std::move(operand.operand)});
}

ast::ExprPtr build(const Source &, ast::SourceRange range, ast::Filter filter) {
  if (filter.predicates.empty())
    return std::move(filter.base);
  return makeExpr(range, std::move(filter));
}

ast::ExprPtr build(const Source &, ast::SourceRange range, ast::Path path) {
  if (path.start && path.steps.empty())
    return std::move(path.start);
  return makeExpr(range, std::move(path));
}

ast::ExprPtr build(const Source &source, ast::SourceRange range, ast::Chain chain) {
  return group(source.text(), range, std::move(chain.first), chain.links);
}

} // namespace xpathc::syntax
