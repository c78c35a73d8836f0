// Detects a document's encoding as appendix F of XML 1.0 describes.
#include "runtime/Xml/Encoding.h"

#include "runtime/Input/Transcoder.h"
#include "runtime/Xml/Declaration.h"
#include "runtime/Xml/Fault.h"
#include "xpathc/Error.h"

namespace xpathc {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

struct Signature {
  std::string_view bytes;
  std::string_view encoding;
};

/// The encodings in which the declaration cannot be read as ASCII.
constexpr Signature signatures[] = {
    {"\0\0\xFE\xFF"sv, "UTF-32BE"}, {"\xFF\xFE\0\0"sv, "UTF-32LE"},   {"\0\0\0<"sv, "UTF-32BE"},
    {"<\0\0\0"sv, "UTF-32LE"},      {"\xFE\xFF"sv, "UTF-16BE"},       {"\xFF\xFE"sv, "UTF-16LE"},
    {"\0<"sv, "UTF-16BE"},          {"\x4C\x6F\xA7\x94"sv, "EBCDIC"}, {"<\0"sv, "UTF-16LE"}};

/// Enough of the input to hold the declaration, which may have any amount of white space in it.
std::string_view peekHead(PeekableSource &source) {
  for (size_t size = 256;; size *= 2) {
    std::string_view head = source.peek(size);
    if (head.size() < size || !head.starts_with("<?xml") || head.find('>') != head.npos)
      return head;
  }
}

std::string_view detectEncoding(std::string_view head) {
  for (const Signature &signature : signatures)
    if (head.starts_with(signature.bytes))
      return signature.encoding;
  try {
    std::string_view declared = parseDeclaration(head).encoding;
    return declared.empty() ? "UTF-8" : declared;
  } catch (const Fault &) {
    // The scanner reads the declaration again, and reports the fault.
    return "UTF-8";
  }
}

} // namespace

DecodedInput decodeDocument(std::unique_ptr<ByteSource> source, const std::string &name) {
  auto peekable = std::make_unique<PeekableSource>(std::move(source));
  bool hasMark = peekHead(*peekable).starts_with(utf8Mark);
  if (hasMark)
    peekable->skip(utf8Mark.size());
  std::string encoding(detectEncoding(peekHead(*peekable)));

  Place start{.file = name, .line = 1, .column = 1};
  if (hasMark && !isUtf8(encoding))
    throw Error(start, "the byte order mark says UTF-8, but the document says " + quote(encoding));
  std::unique_ptr<ByteSource> bytes = transcodeToUtf8(std::move(peekable), encoding);
  if (!bytes)
    throw Error(start, "the encoding " + quote(encoding) + " is not supported",
                "convert the document to UTF-8, US-ASCII or ISO-8859-1");
  return {name, encoding, std::move(bytes)};
}

} // namespace xpathc
