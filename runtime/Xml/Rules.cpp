// Normalizes text, reads references, checks namespace declarations, and words shared faults.
#include "runtime/Xml/Rules.h"

#include "runtime/Store/TagTable.h"

#include <algorithm>
#include <charconv>

namespace xpathc {
namespace {

constexpr std::string_view xmlnsNamespaceUri = "http://www.w3.org/2000/xmlns/";

/// Each name in a namespace costs as much as its URI, which would otherwise be quadratic.
constexpr size_t maxUriSize = 2048;

} // namespace

Fault expansionFault(size_t position) {
  return Fault::fatal(position, "entities and attribute defaults expand past the limit of " +
                                    std::to_string(expansionRatio) + " times the input");
}

Fault entityDepthFault(size_t position) {
  return Fault::fatal(position, "entities are nested past the limit of " +
                                    std::to_string(maxEntityDepth) + " levels");
}

Fault externalEntityFault(std::string_view name, size_t position) {
  return Fault::fatal(position,
                      "the entity " + quote(name) + " is external, and those are never read");
}

Fault mismatchFault(std::string_view endTag, std::string_view openElement, size_t position) {
  return {position, "the end tag " + quote(endTag) + " does not match the open element " +
                        quote(openElement)};
}

// CharRef ::= '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'
std::optional<CharacterReference> matchCharacterReference(std::string_view text) {
  bool isHex = text.starts_with("&#x");
  const char *end = text.data() + text.size();
  uint32_t character = 0;
  auto [stop, status] = std::from_chars(text.data() + 2 + isHex, end, character, isHex ? 16 : 10);
  if (status == std::errc::invalid_argument || stop == end || *stop != ';')
    return std::nullopt;
  return CharacterReference{static_cast<size_t>(stop + 1 - text.data()), character};
}

bool isReservedTarget(std::string_view target) {
  return target.size() == 3 && (target[0] | 0x20) == 'x' && (target[1] | 0x20) == 'm' &&
         (target[2] | 0x20) == 'l';
}

void appendWithNormalLineEnds(std::string_view text, std::string &out) {
  for (size_t stop = text.find('\r'); stop != text.npos; stop = text.find('\r')) {
    out.append(text.substr(0, stop));
    text.remove_prefix(stop + 1);
    if (!text.starts_with('\n'))
      out += '\n';
  }
  out.append(text);
}

void collapseSpaces(std::string &value) {
  size_t size = 0;
  for (char byte : value)
    if (byte != ' ' || (size > 0 && value[size - 1] != ' '))
      value[size++] = byte;
  value.resize(size > 0 && value[size - 1] == ' ' ? size - 1 : size);
}

std::string_view declaredPrefix(std::string_view attribute) {
  return attribute.substr(std::min(attribute.size(), std::string_view("xmlns:").size()));
}

std::optional<Fault> checkDeclaration(std::string_view prefix, std::string_view uri,
                                      size_t position) {
  if (prefix == "xmlns" || uri == xmlnsNamespaceUri)
    return Fault{position, "the prefix 'xmlns' and its namespace cannot be declared"};
  if ((prefix == "xml") != (uri == xmlNamespaceUri))
    return Fault{position, "the prefix 'xml' and its namespace can only be bound to each other"};
  if (!prefix.empty() && uri.empty())
    return Fault{position, "the prefix " + quote(prefix) + " cannot be bound to an empty URI"};
  if (uri.size() > maxUriSize)
    return Fault::fatal(position, "the namespace URI is past the limit of " +
                                      std::to_string(maxUriSize) + " bytes");
  return std::nullopt;
}

} // namespace xpathc
