// Parses the XML declaration.
#include "runtime/Xml/Declaration.h"

#include "runtime/Support/Utf8.h"
#include "runtime/Xml/Fault.h"

#include <algorithm>
#include <optional>

namespace xpathc {
namespace {

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }
bool isLetter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }

bool isValueByte(char byte) {
  return isLetter(byte) || isDigit(byte) || byte == '.' || byte == '_' || byte == '-';
}

// VersionNum ::= '1.' [0-9]+
bool isVersion(std::string_view value) {
  return value.size() > 2 && value.starts_with("1.") &&
         std::ranges::all_of(value.substr(2), isDigit);
}

class DeclarationParser {
public:
  explicit DeclarationParser(std::string_view text) : text_(text) {}

  // XMLDecl ::= '<?xml' VersionInfo EncodingDecl? SDDecl? S? '?>'
  Declaration parse() {
    Declaration declaration;
    if (!accept("<?xml") || !(isSpace(peek()) || peek() == '?'))
      return declaration;
    if (!isVersion(setting("version").value_or("")))
      fail("version=\"1.0\"", valueStart_);
    if (std::optional<std::string_view> name = setting("encoding")) {
      if (name->empty() || !isLetter(name->front()))
        fail("the name of an encoding", valueStart_);
      declaration.encoding = *name;
    }
    if (std::optional<std::string_view> answer = setting("standalone")) {
      if (answer != "yes" && answer != "no")
        fail("'yes' or 'no'", valueStart_);
      declaration.standalone = answer == "yes";
    }
    skipSpace();
    expect("?>");
    declaration.size = cursor_;
    return declaration;
  }

  std::string_view findEncoding() {
    if (!accept("<?xml") || !isSpace(peek()))
      return {};
    text_ = text_.substr(0, text_.find('>'));
    cursor_ = text_.find("encoding");
    if (cursor_ == text_.npos)
      return {};
    --cursor_;
    return setting("encoding").value_or("");
  }

private:
  // S name Eq ('"' value '"' | "'" value "'")
  std::optional<std::string_view> setting(std::string_view name) {
    size_t start = cursor_;
    skipSpace();
    valueStart_ = cursor_;
    if (cursor_ == start || !accept(name)) {
      cursor_ = start;
      return std::nullopt;
    }
    skipSpace();
    expect("=");
    skipSpace();
    std::string_view delimiter = peek() == '\'' ? "'" : "\"";
    expect(delimiter);
    valueStart_ = cursor_;
    while (isValueByte(peek()))
      ++cursor_;
    std::string_view value = text_.substr(valueStart_, cursor_ - valueStart_);
    expect(delimiter);
    return value;
  }

  char peek() const { return cursor_ < text_.size() ? text_[cursor_] : '\0'; }

  void skipSpace() {
    while (isSpace(peek()))
      ++cursor_;
  }

  bool accept(std::string_view word) {
    bool found = text_.substr(cursor_).starts_with(word);
    cursor_ += found ? word.size() : 0;
    return found;
  }

  void expect(std::string_view word) {
    if (!accept(word))
      fail(quote(word), cursor_);
  }

  [[noreturn]] static void fail(const std::string &expected, size_t position) {
    throw Fault{position, "expected " + expected + " in the XML declaration"};
  }

  std::string_view text_;
  size_t cursor_ = 0;
  size_t valueStart_ = 0;
};

} // namespace

Declaration parseDeclaration(std::string_view text) { return DeclarationParser(text).parse(); }

std::string_view findDeclaredEncoding(std::string_view text) {
  try {
    return DeclarationParser(text).findEncoding();
  } catch (const Fault &) {
    return {};
  }
}

} // namespace xpathc
