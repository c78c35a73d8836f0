// The second stage of scanning: parses one chunk into a Fragment.
#pragma once

#include "runtime/Xml/Chunk.h"
#include "runtime/Xml/Dtd.h"
#include "runtime/Xml/Fault.h"
#include "runtime/Xml/Fragment.h"
#include "runtime/Xml/Rules.h"
#include "runtime/Xml/TextIndex.h"

#include <memory>
#include <optional>

namespace xpathc {

/// What comes before the root element. Scans write to it until `isComplete`, then only read it.
struct Prolog {
  DtdAccess dtdAccess;
  bool standalone = false;
  std::shared_ptr<const Dtd> dtd;
  bool isComplete = false;
};

/// How much text is kept for the sake of the elements that are open before a chunk, where the
/// Projection wants only the text of some.
enum class OuterText : uint8_t {
  None,
  Head, ///< That among the first thousand tags or so, where most such elements end.
  All,
};

/// The state of the document where a chunk starts.
struct ScanStart {
  bool isFirst = true;
  bool inText = false; ///< Whether the last node is a text node that may still grow.
  uint32_t depth = 0;
  uint64_t expansionCredit = expansionAllowance;
  OuterText outerText = OuterText::None;
};

struct ScanOutcome {
  /// Less than the chunk's size if it ends inside a comment, CDATA section, processing instruction
  /// or DOCTYPE. The fragment then stops before that, and the rest has to be scanned again.
  size_t consumed = 0;
  bool inText = false;
  uint32_t depth = 0;
  uint64_t expansion = 0; ///< How many bytes entities and attribute defaults added.
  size_t headEnd = 0;     ///< All text is kept up to here.

  /// If there is one, the fragment stops at it, and the other members mean nothing.
  std::optional<Fault> fault;
};

/// Checks all but the characters, which is for the index, and what the fragment's events ask for.
ScanOutcome scanChunk(const Chunk &chunk, const TextIndex &index, const ScanStart &start,
                      Prolog &prolog, const Projection &projection, Fragment &fragment);

} // namespace xpathc
