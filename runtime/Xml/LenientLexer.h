// Splits any text at all into the pieces of XML that it most likely means.
#pragma once

#include <string_view>
#include <vector>

namespace xpathc {

/// All its views are into the text that is being split.
struct LenientToken {
  enum class Kind { Text, Cdata, Comment, Instruction, StartTag, EmptyTag, EndTag, Junk };

  struct Attribute {
    std::string_view name;
    std::string_view value;
  };

  Kind kind = Kind::Junk;
  std::string_view name; ///< May have colons anywhere.
  std::string_view content;
  std::vector<Attribute> attributes;
};

/// A '<' that starts no markup is text. A comment or CDATA section that is never closed runs to
/// the end. Declarations, and a tag that the end cuts off, are junk. It takes linear time.
class LenientLexer {
public:
  /// `text` must be valid UTF-8.
  explicit LenientLexer(std::string_view text);

  /// What has not been split yet.
  std::string_view rest() const { return rest_; }
  void skip(size_t size) { rest_.remove_prefix(size); }

  /// `rest` must not be empty.
  LenientToken next();

private:
  LenientToken readStartTag();
  std::string_view readValue();
  LenientToken readEndTag();
  LenientToken readInstruction();
  LenientToken readDeclaration();

  bool accept(std::string_view word);
  void skipSpace();
  std::string_view take(size_t size);
  std::string_view takeUntil(std::string_view terminator);

  std::string_view rest_;
  const char *lastInstructionEnd_; ///< Spares repeated searches for a "?>" that is not there.
};

/// The size of the name that `text` starts with, which may have colons after its first character.
size_t measureName(std::string_view text);

} // namespace xpathc
