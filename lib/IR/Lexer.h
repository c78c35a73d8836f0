// Splits the text of the IR into tokens.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace xpathc::ir {

/// A token is a quoted string, a punctuation mark, a line end, or a word such as `%a.1` or `-2.5`.
/// The empty token ends the text.
class Lexer {
public:
  Lexer(std::string_view text, std::string_view file) : text_(text), file_(file) { advance(); }

  std::string_view peek() const { return token_; }
  size_t offset() const { return token_.data() - text_.data(); }

  std::string_view take();
  bool accept(std::string_view token);
  void expect(std::string_view token);

  /// Takes a quoted string and returns its content.
  std::string takeString();

  /// Takes one of `words` and returns its index.
  size_t takeOneOf(std::span<const std::string_view> words, std::string_view what);

  [[noreturn]] void fail(size_t offset, const std::string &cause) const;
  [[noreturn]] void failExpecting(std::string_view what) const;

private:
  void advance();

  std::string_view text_;
  std::string_view file_;
  std::string_view token_;
  size_t next_ = 0;
};

} // namespace xpathc::ir
