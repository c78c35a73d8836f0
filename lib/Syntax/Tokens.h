// Splits a query into tokens.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace xpathc::syntax {

/// XPath reserves no word, so `div` is a Name and `*` a Wildcard wherever they stand. The grammar
/// reads them as operators where an operand has just ended.
enum class TokenKind : uint8_t {
  Name,     ///< `a` or `p:a`.
  Wildcard, ///< `*`, `p:*` or `*:a`.
  Variable,
  Number,
  Literal,
  Symbol, ///< Punctuation, and any character that starts no other token.
  End,
};

struct Token {
  TokenKind kind = TokenKind::End;
  std::string_view text; ///< A part of the query.
};

/// Takes the longest token at each place in the UTF-8 `text`, and closes the list with an End. It
/// never fails: the grammar knows better what is wrong with a stray character.
std::vector<Token> tokenize(std::string_view text);

/// The double nearest to a Number.
double numberValue(const Token &token);

/// A Literal without its quotes.
std::string literalValue(const Token &token);

} // namespace xpathc::syntax
