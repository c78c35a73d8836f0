// The lexical rules. Each function gives the length of its match at the start of a text, or 0.
#include "lib/Syntax/Tokens.h"

#include "runtime/Support/Utf8.h"

#include <fast_float/fast_float.h>

#include <algorithm>

namespace xpathc::syntax {
namespace {

/// The second line is not in the language. Its symbols are kept whole to be refused by name.
constexpr std::string_view twoCharacterSymbols[] = {
    // clang-format off
    "//", "..", "::", ":=", "!=", "<=", ">=", "<<", ">>",
    "==", "<>", "&&", "||", "=>", "(:",
    // clang-format on
};

bool isOneOf(std::string_view text, size_t offset, std::string_view choices) {
  return offset < text.size() && choices.find(text[offset]) != std::string_view::npos;
}

size_t skipDigits(std::string_view text, size_t offset) {
  return std::min(text.find_first_not_of("0123456789", offset), text.size());
}

// QName ::= NCName (':' NCName)?
size_t matchName(std::string_view text) {
  size_t first = measureLocalName(text);
  if (first == 0 || !isOneOf(text, first, ":"))
    return first;
  size_t second = measureLocalName(text.substr(first + 1));
  return second == 0 ? first : first + 1 + second;
}

// Wildcard ::= '*' (':' NCName)? | NCName ':*'
size_t matchWildcard(std::string_view text) {
  if (text.starts_with('*')) {
    size_t localName = text.starts_with("*:") ? measureLocalName(text.substr(2)) : 0;
    return localName == 0 ? 1 : 2 + localName;
  }
  size_t prefix = measureLocalName(text);
  return prefix > 0 && text.substr(prefix).starts_with(":*") ? prefix + 2 : 0;
}

// Variable ::= '$' QName
size_t matchVariable(std::string_view text) {
  size_t name = text.starts_with('$') ? matchName(text.substr(1)) : 0;
  return name == 0 ? 0 : 1 + name;
}

// Number ::= (Digits ('.' Digits?)? | '.' Digits) ([eE] [+-]? Digits)?
size_t matchNumber(std::string_view text) {
  size_t length = skipDigits(text, 0);
  if (isOneOf(text, length, "."))
    length = skipDigits(text, length + 1);
  if (length == 0 || text.substr(0, length) == ".")
    return 0;
  if (!isOneOf(text, length, "eE"))
    return length;
  size_t exponent = length + 1 + isOneOf(text, length + 1, "+-");
  size_t end = skipDigits(text, exponent);
  return end > exponent ? end : length;
}

// Literal ::= ('"' [^"]* '"')+ | ("'" [^']* "'")+
size_t matchLiteral(std::string_view text) {
  if (!isOneOf(text, 0, "'\""))
    return 0;
  std::string_view quote = text.substr(0, 1);
  size_t length = 0;
  while (isOneOf(text, length, quote)) {
    size_t closing = text.find(quote, length + 1);
    if (closing == std::string_view::npos)
      return 0;
    length = closing + 1;
  }
  return length;
}

size_t matchSymbol(std::string_view text) {
  for (std::string_view symbol : twoCharacterSymbols)
    if (text.starts_with(symbol))
      return symbol.size();
  return nextCharacter(text, 0);
}

Token firstToken(std::string_view text) {
  if (size_t length = matchWildcard(text))
    return {TokenKind::Wildcard, text.substr(0, length)};
  if (size_t length = matchName(text))
    return {TokenKind::Name, text.substr(0, length)};
  if (size_t length = matchVariable(text))
    return {TokenKind::Variable, text.substr(0, length)};
  if (size_t length = matchNumber(text))
    return {TokenKind::Number, text.substr(0, length)};
  if (size_t length = matchLiteral(text))
    return {TokenKind::Literal, text.substr(0, length)};
  return {TokenKind::Symbol, text.substr(0, matchSymbol(text))};
}

bool isUnclosedQuote(const Token &token) { return token.text == "'" || token.text == "\""; }

} // namespace

std::vector<Token> tokenize(std::string_view text) {
  // The End stands right after the last token, so that an error there shows that token's line.
  while (!text.empty() && isSpace(text.back()))
    text.remove_suffix(1);

  std::vector<Token> tokens;
  while (!text.empty()) {
    while (isSpace(text.front()))
      text.remove_prefix(1);
    const Token &token = tokens.emplace_back(firstToken(text));
    // No rule gets past an unclosed quote, and scanning on would search the rest once per quote.
    text.remove_prefix(isUnclosedQuote(token) ? text.size() : token.text.size());
  }
  tokens.push_back({TokenKind::End, text});
  return tokens;
}

double numberValue(const Token &token) {
  double value = 0;
  fast_float::from_chars(token.text.data(), token.text.data() + token.text.size(), value);
  return value;
}

std::string literalValue(const Token &token) {
  std::string value;
  for (size_t index = 1; index + 1 < token.text.size(); ++index) {
    value += token.text[index];
    if (token.text[index] == token.text.front())
      ++index;
  }
  return value;
}

} // namespace xpathc::syntax
