// The small rules of XML that both the scanner and recovery follow.
#pragma once

#include "runtime/Xml/Fault.h"

#include <cstdint>
#include <optional>

namespace xpathc {

/// Up to any point of a document, entities and attribute defaults may have added this many bytes,
/// and `expansionRatio` more for each byte that came before.
constexpr uint64_t expansionAllowance = uint64_t{16} << 20;
constexpr uint64_t expansionRatio = 20;

/// With Chunk::maxSize, this keeps a fragment's offsets within 32 bits.
constexpr uint64_t maxExpansionOfChunk = uint64_t{1} << 30;

constexpr size_t maxEntityDepth = 40;

Fault expansionFault(size_t position);
Fault entityDepthFault(size_t position);
Fault externalEntityFault(std::string_view name, size_t position);
Fault mismatchFault(std::string_view endTag, std::string_view openElement, size_t position);

/// What an attribute default counts for against the limit on expansion.
inline size_t sizeAsWritten(std::string_view name, std::string_view value) {
  return name.size() + value.size() + std::string_view(" =''").size();
}

struct CharacterReference {
  size_t size;
  char32_t character; ///< It may be one that XML does not allow.
};

/// Reads the reference with which `text` starts, given that it starts with "&#".
std::optional<CharacterReference> matchCharacterReference(std::string_view text);

/// The character that a predefined entity stands for, or 0.
inline char32_t predefinedCharacter(std::string_view name) {
  if (name == "lt")
    return '<';
  if (name == "gt")
    return '>';
  if (name == "amp")
    return '&';
  if (name == "quot")
    return '"';
  return name == "apos" ? '\'' : 0;
}

/// Whether it is "xml" in any case, which no processing instruction may have.
bool isReservedTarget(std::string_view target);

/// Writes LF for CR LF and for CR.
void appendWithNormalLineEnds(std::string_view text, std::string &out);

/// Drops the spaces at both ends, and leaves one of each run of them.
void collapseSpaces(std::string &value);

/// The prefix that an attribute named "xmlns" or "xmlns:PREFIX" declares.
std::string_view declaredPrefix(std::string_view attribute);

/// The constraints of section 3 of Namespaces in XML 1.0, and the limit on a URI's size.
std::optional<Fault> checkDeclaration(std::string_view prefix, std::string_view uri,
                                      size_t position);

} // namespace xpathc
