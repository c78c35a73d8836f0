// Draws standing queries that suit a document.
#pragma once

#include "runtime/Store/NodeTable.h"
#include "tools/xpathc-bench/Documents.h"

namespace xpathc::bench {

/// Distinct paths. Each follows the way down to some node, where every distinct way is as likely as
/// any other. A step is left out for `//` or becomes `*`, and an attribute's value is tested, each
/// at random. Throws Error if the document does not give that many.
std::vector<std::string> drawPathQueries(const NodeTable &nodes, size_t count, Random &random);

} // namespace xpathc::bench
