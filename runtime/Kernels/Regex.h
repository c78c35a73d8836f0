// XPath's regular expressions, run by RE2 in linear time.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace re2 {
class RE2;
}

namespace xpathc {

/// Its functions throw Error, without a place.
class Regex {
public:
  Regex(std::string_view pattern, std::string_view flags);
  ~Regex();

  bool isFoundIn(std::string_view text) const;

  /// replace() refuses a pattern that matches the empty string.
  void checkReplaceable() const;
  void checkReplacement(std::string_view replacement) const;

  /// Appends `text` to `out`, with each match replaced.
  void replace(std::string_view text, std::string_view replacement, std::string &out) const;

private:
  std::unique_ptr<re2::RE2> compiled_;
  bool isLiteral_;
  bool matchesEmpty_;
};

/// Compiles again only when the pattern changes, which a literal never does.
class RegexCache {
public:
  void clear() {}
  const Regex &get(std::string_view pattern, std::string_view flags);

  std::string buffer;

private:
  std::string pattern_;
  std::string flags_;
  std::optional<Regex> regex_;
};

} // namespace xpathc
