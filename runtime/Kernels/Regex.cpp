// Translates XPath's regular expressions to RE2's, and runs matches() and replace().
#include "runtime/Kernels/Regex.h"

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/Runner.h"
#include "runtime/Support/Utf8.h"

#include <re2/re2.h>

namespace xpathc {
namespace {

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

bool hasFlag(std::string_view flags, char flag) {
  return flags.find(flag) != std::string_view::npos;
}

/// What a class escape stands for, inside brackets. RE2's own know only ASCII.
std::string_view classMembers(char letter) {
  switch (letter) {
  case 'd':
    return R"(\p{Nd})";
  case 'D':
    return R"(\P{Nd})";
  case 'w':
    return R"(\p{L}\p{M}\p{N}\p{S})";
  case 'W':
    return R"(\p{P}\p{Z}\p{C})";
  case 'i':
    return R"(\p{L}\p{Nl}_:)";
  case 'c':
    return R"(\p{L}\p{M}\p{Nl}\p{Nd}_:.\-\x{B7})";
  default:
    return {};
  }
}

std::string translateEscape(char letter, bool inBrackets) {
  if (isDigit(letter))
    throw Error("back-references in regular expressions are not supported");
  bool isComplement = letter == 'I' || letter == 'C';
  if (isComplement && inBrackets)
    throw Error("\\I and \\C are not supported inside brackets");
  std::string members(classMembers(isComplement ? static_cast<char>(letter - 'A' + 'a') : letter));
  if (members.empty())
    return {'\\', letter};
  return inBrackets ? members : (isComplement ? "[^" : "[") + members + "]";
}

std::string translatePattern(std::string_view pattern, std::string_view flags) {
  std::string out = hasFlag(flags, 'm') ? "(?m)" : "";
  bool inBrackets = false;
  for (size_t index = 0; index < pattern.size(); ++index) {
    char byte = pattern[index];
    if (byte == '\\' && index + 1 < pattern.size()) {
      out += translateEscape(pattern[++index], inBrackets);
    } else if (inBrackets && pattern.substr(index).starts_with("-[")) {
      throw Error("subtracting character classes is not supported");
    } else if (!inBrackets && byte == '.') {
      out += hasFlag(flags, 's') ? "(?s:.)" : "[^\\n\\r]";
    } else if (inBrackets || !isSpace(byte) || !hasFlag(flags, 'x')) {
      inBrackets = byte == '[' || (inBrackets && byte != ']');
      out += byte;
    }
  }
  return out;
}

/// Appends the replacement, with `$N` as the Nth of `groups`.
void expand(std::string_view replacement, std::span<const re2::StringPiece> groups,
            std::string &out) {
  for (size_t index = 0; index < replacement.size(); ++index) {
    char byte = replacement[index];
    auto nextByte = [&] { return index + 1 < replacement.size() ? replacement[index + 1] : '\0'; };
    if (byte == '\\' && (nextByte() == '\\' || nextByte() == '$')) {
      out += replacement[++index];
    } else if (byte == '$' && isDigit(nextByte())) {
      size_t group = replacement[++index] - '0';
      while (isDigit(nextByte()) && group * 10 + (nextByte() - '0') < groups.size())
        group = group * 10 + (replacement[++index] - '0');
      if (group < groups.size())
        out += std::string_view(groups[group]);
    } else if (byte == '\\' || byte == '$') {
      throw Error(std::string("a replacement cannot hold a lone '") + byte + "'",
                  R"(write $1 for a group, \$ for a dollar sign and \\ for a backslash)");
    } else {
      out += byte;
    }
  }
}

} // namespace

Regex::Regex(std::string_view pattern, std::string_view flags) : isLiteral_(hasFlag(flags, 'q')) {
  if (flags.find_first_not_of("smixq") != std::string_view::npos)
    throw Error("'" + std::string(flags) + "' are not flags of a regular expression",
                "the flags are s, m, i, x and q");
  RE2::Options options;
  options.set_log_errors(false);
  options.set_literal(isLiteral_);
  options.set_case_sensitive(!hasFlag(flags, 'i'));
  compiled_ = std::make_unique<RE2>(
      isLiteral_ ? std::string(pattern) : translatePattern(pattern, flags), options);
  if (compiled_->error_code() == RE2::ErrorPatternTooLarge)
    throw Error("the regular expression is past the limit of its size");
  if (compiled_->error_code() == RE2::ErrorRepeatSize)
    throw Error("bad regular expression '" + std::string(pattern) +
                "': its counts are out of order, or past the limit of 1000");
  if (!compiled_->ok()) {
    const std::string &cause = compiled_->error();
    throw Error("bad regular expression '" + std::string(pattern) +
                "': " + cause.substr(0, cause.find(':')));
  }
  matchesEmpty_ = isFoundIn("");
}

Regex::~Regex() = default;

bool Regex::isFoundIn(std::string_view text) const { return RE2::PartialMatch(text, *compiled_); }

void Regex::checkReplaceable() const {
  if (matchesEmpty_)
    throw Error("the pattern of replace() must not match the empty string");
}

void Regex::checkReplacement(std::string_view replacement) const {
  std::string unused;
  if (!isLiteral_)
    expand(replacement, {}, unused);
}

void Regex::replace(std::string_view text, std::string_view replacement, std::string &out) const {
  checkReplaceable();
  bool usesGroups = !isLiteral_ && replacement.find('$') != std::string_view::npos;
  std::vector<re2::StringPiece> groups(1 + (usesGroups ? compiled_->NumberOfCapturingGroups() : 0));
  size_t copied = 0;
  for (size_t from = 0;
       from < text.size() && compiled_->Match(text, from, text.size(), RE2::UNANCHORED,
                                              groups.data(), std::ssize(groups));) {
    size_t start = groups[0].data() - text.data();
    out += text.substr(copied, start - copied);
    if (isLiteral_)
      out += replacement;
    else
      expand(replacement, groups, out);
    copied = start + groups[0].size();
    from = groups[0].empty() ? nextCharacter(text, copied) : copied;
  }
  out += text.substr(copied);
}

const Regex &RegexCache::get(std::string_view pattern, std::string_view flags) {
  if (!regex_ || pattern != pattern_ || flags != flags_) {
    regex_.emplace(pattern, flags);
    pattern_ = pattern;
    flags_ = flags;
  }
  return *regex_;
}

uint32_t xpathc_matches(RegexCache *cache, const Text *arguments) {
  return cache->get(arguments[1], arguments[2]).isFoundIn(arguments[0]);
}

Text xpathc_replace(Frame *frame, RegexCache *cache, const Text *arguments) {
  cache->buffer.clear();
  cache->get(arguments[1], arguments[3]).replace(arguments[0], arguments[2], cache->buffer);
  return Runner::of(frame).keep(cache->buffer);
}

} // namespace xpathc
