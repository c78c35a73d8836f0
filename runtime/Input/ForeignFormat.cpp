// Knows foreign formats by how they start.
#include "runtime/Input/ForeignFormat.h"

#include <algorithm>

namespace xpathc {
namespace {

using namespace std::string_view_literals;

struct Magic {
  std::string_view bytes;
  ForeignFormat format;
  size_t offset = 0;
};

constexpr Magic magics[] = {
    {"PK\3\4", {"a zip archive", "pipe a file from it: unzip -p ARCHIVE FILE | xpathc QUERY"}},
    {"PK\5\6", {"an empty zip archive"}},
    {"ustar\0"sv, {"a tar archive", "unpack it first"}, 257},
    {"ustar  \0"sv, {"a tar archive", "unpack it first"}, 257},
    {"7z\xBC\xAF", {"a 7z archive", "unpack it first"}},
    {"Rar!\x1A", {"a RAR archive", "unpack it first"}},
    {"\x04\x22\x4D\x18", {"LZ4 data", "pipe it through lz4cat"}},
    {"\xD0\xCF\x11\xE0", {"a binary Microsoft Office file"}},
    {"bplist0", {"a binary property list", "convert it with plutil -convert xml1"}},
    {"SQLite format 3", {"an SQLite database"}},
    {"\x89XPI",
     {"an xpathc index",
      "name it by itself and not by its folder, and if it is compressed, like all.xpi.gz"}},
    {"%PDF-", {"a PDF file"}},
    {"\x89PNG", {"a PNG image"}},
    {"\xFF\xD8\xFF", {"a JPEG image"}},
    {"\177ELF", {"a program"}}};

constexpr std::string_view blanks = " \t\r\n";

std::string_view skipAny(std::string_view text, std::string_view bytes) {
  return text.substr(std::min(text.find_first_not_of(bytes), text.size()));
}

bool startsWithAny(std::string_view text, std::string_view bytes) {
  return !text.empty() && bytes.find(text.front()) != bytes.npos;
}

/// Looks past the bracket, since a line of a log, such as "[INFO] ...", starts with one too.
bool isJson(std::string_view text) {
  std::string_view inside = skipAny(text.substr(1), blanks);
  if (text.starts_with('{'))
    return startsWithAny(inside, "\"}");
  return text.starts_with('[') &&
         (startsWithAny(inside, "\"{[") || startsWithAny(skipAny(inside, "-.0123456789"), ",]"));
}

} // namespace

std::optional<ForeignFormat> recognizeBinaryFormat(std::string_view head) {
  for (const Magic &magic : magics)
    if (head.size() > magic.offset && head.substr(magic.offset).starts_with(magic.bytes))
      return magic.format;
  return std::nullopt;
}

std::optional<ForeignFormat> recognizeTextFormat(std::string_view head) {
  std::string_view text = skipAny(head, blanks);
  if (text.empty() || text.starts_with('<'))
    return std::nullopt;
  if (isJson(text))
    return ForeignFormat{"JSON", "jq is the tool for that"};
  if (text.find('\0') != text.npos)
    return ForeignFormat{"binary data"};
  if (text.find('<') == text.npos)
    return ForeignFormat{"plain text"};
  return std::nullopt;
}

} // namespace xpathc
