// A query being parsed: its tokens, their places, and how much of the limits it has used.
#pragma once

#include "lib/Syntax/Tokens.h"
#include "xpathc/Syntax/Parser.h"

#include <string>
#include <vector>

namespace xpathc::syntax {

class Source {
public:
  /// Throws Error if the query is empty or not UTF-8. `query` must outlive the Source.
  explicit Source(const QueryText &query);

  std::string_view text() const { return query_.text; }
  const Token *begin() const { return tokens_.data(); }
  /// The End token, which may be read.
  const Token *end() const { return &tokens_.back(); }

  /// From the start of `first` to the end of the token before `last`.
  ast::SourceRange range(const Token *first, const Token *last) const;

  /// Such as "column 7", or "line 2, column 7" in a query of several lines.
  std::string describePlace(const Token *at) const;

  [[noreturn]] void fail(const Token *at, std::string cause, std::string advice = {}) const;

  /// Brackets an expression that starts at `at`, and fails past maxQueryDepth.
  void enterExpression(const Token *at);
  void leaveExpression() { --openExpressions_; }

  /// Fails past maxQueryTerms. A token counts once, however many rules are tried on it.
  void countTerm(const Token *at);

private:
  uint32_t offsetOf(const Token *token) const { return token->text.data() - text().data(); }
  [[noreturn]] void failAtOffset(size_t offset, std::string cause, std::string advice) const;

  const QueryText &query_;
  std::vector<Token> tokens_;
  const Token *firstUncounted_ = nullptr;
  unsigned terms_ = 0;
  unsigned openExpressions_ = 0;
};

} // namespace xpathc::syntax
