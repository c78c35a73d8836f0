// Rewrites a damaged document into markup that RapidXML can read.
#pragma once

#include "runtime/Xml/Dtd.h"

#include <memory>

namespace xpathc {

/// RapidXML recurses for each level of elements. This many fit on a stack of a few megabytes.
constexpr size_t maxMendedDepth = 10'000;

/// Counts the bytes that entities and attribute defaults add to a damaged document.
class ExpansionBudget {
public:
  explicit ExpansionBudget(size_t inputSize);

  /// Throws a Fault at `position` once they are too many.
  void charge(size_t size, size_t position);

private:
  uint64_t left_;
};

/// Balanced elements, no deeper than `maxMendedDepth`, with valid names and quoted attributes, and
/// with comments and processing instructions. Entities are expanded, CDATA sections are text, and
/// there is no text outside the elements. Attributes may repeat, and prefixes may be unbound.
struct MendedText {
  struct Anchor {
    size_t offset; ///< Where a node starts in `text`.
    size_t origin; ///< Where it started in the damaged document.
  };

  std::string text;
  std::vector<Anchor> anchors;
  std::shared_ptr<const Dtd> dtd;
  bool hasElement = false;

  /// The origin of the node that the byte at `offset` belongs to.
  size_t originOf(size_t offset) const;
};

/// Puts U+FFFD for each broken UTF-8 sequence and forbidden character, and LF for each line end.
std::string mendCharacters(std::string_view text);

/// Takes a whole document that has been through `mendCharacters`. Throws Fault at a limit or an
/// external entity.
MendedText mendMarkup(const Chunk &document, const DtdAccess &dtdAccess, ExpansionBudget &budget);

} // namespace xpathc
