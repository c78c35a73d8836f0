// How to read XML.
#pragma once

#include "runtime/Store/Projection.h"
#include "runtime/Support/SimdTarget.h"
#include "xpathc/Error.h"

#include <cstdint>
#include <functional>
#include <string>

namespace xpathc {

struct ReadOptions {
  Projection projection;

  bool strict = false;  ///< Refuse the slips that are otherwise read with a warning.
  bool recover = false; ///< Read what can be read of a document that is not well-formed.
  std::string encoding; ///< Overrides what the document says.
  std::string dtd;      ///< A file to read as the external DTD.

  /// Read an external DTD that lies in the document's own folder.
  bool readsLocalDtd = false;

  /// Called on the thread that called the reader.
  std::function<void(const Error &)> warn;

  /// How many threads may scan. The result, and the first error, are the same for every number.
  unsigned threads = 1;

  /// Other work, such as compiling the query, that the calling thread does before it joins the
  /// scan. It runs exactly once, even if reading fails, and must not throw.
  std::function<void()> sideJob;

  /// Past this many bytes of nodes and text, reading fails as if memory had run out.
  uint64_t memoryLimit = UINT64_MAX;

  /// Hand on what has come through a pipe whenever that pauses, though it be less than a chunk.
  bool cutsAtPauses = false;

  /// About how many bytes are scanned at a time. A chunk and all that is made of it should fit in a
  /// core's own cache. The result does not depend on it, nor on the target.
  size_t chunkSize = size_t{256} << 10;
  SimdTarget widestSimdTarget = SimdTarget::Avx512;
};

} // namespace xpathc
