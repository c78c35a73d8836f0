// The tokens of the IR's text form.
#include "lib/IR/Lexer.h"

#include "xpathc/Error.h"

#include <algorithm>
#include <charconv>

namespace xpathc::ir {

void Lexer::advance() {
  size_t start = std::min(text_.find_first_not_of(" \t\r", next_), text_.size());
  if (text_.substr(start).starts_with("//"))
    start = std::min(text_.find('\n', start), text_.size());

  if (text_.substr(start).starts_with('"')) {
    next_ = text_.find_first_of("\"\n", start + 1);
    if (next_ == std::string_view::npos || text_[next_] != '"')
      fail(start, "this string is not closed");
    ++next_;
  } else {
    next_ = std::min(text_.find_first_of(" \t\r\n\",:=()[]{}", start), text_.size());
    next_ += next_ == start && start < text_.size();
  }
  token_ = text_.substr(start, next_ - start);
}

std::string_view Lexer::take() {
  std::string_view token = token_;
  advance();
  return token;
}

bool Lexer::accept(std::string_view token) {
  if (token_ != token)
    return false;
  advance();
  return true;
}

void Lexer::expect(std::string_view token) {
  if (!accept(token))
    failExpecting(token == "\n" ? "the end of the line" : "'" + std::string(token) + "'");
}

std::string Lexer::takeString() {
  if (!token_.starts_with('"'))
    failExpecting("a string");
  std::string content;
  for (size_t index = 1; index + 1 < token_.size(); ++index) {
    auto byte = static_cast<unsigned char>(token_[index]);
    if (byte == '\\') {
      const char *digits = &token_[index + 1];
      if (index + 3 >= token_.size() ||
          std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2)
        fail(offset() + index, "expected two hex digits after the backslash");
      index += 2;
    }
    content += static_cast<char>(byte);
  }
  advance();
  return content;
}

size_t Lexer::takeOneOf(std::span<const std::string_view> words, std::string_view what) {
  auto found = std::ranges::find(words, token_);
  if (found == words.end())
    failExpecting(what);
  advance();
  return found - words.begin();
}

void Lexer::fail(size_t offset, const std::string &cause) const {
  throw Error(Place::inText(file_, text_, offset), cause);
}

void Lexer::failExpecting(std::string_view what) const {
  fail(offset(), "expected " + std::string(what));
}

} // namespace xpathc::ir
