// Answers queries with libxml2.
//
// The oracle's dialect is XPath 1.0 with the ReferenceFunctions and one more: `each(nodes, {step})`
// unites what the expression in braces gives from each of the nodes. That is how XPath defines `/`.
// It allows any expression as a step, and it avoids libxml2's cubic time in merging sets.
#pragma once

#include "test/differential/OracleDocument.h"
#include "test/differential/Queries.h"

#include <optional>

namespace xpathc::differential {

/// Nothing, if more than one answer is right or if it would take too long. That limit counts steps,
/// so it is the same on every machine.
std::optional<Answer> askOracle(const OracleDocument &document, const Query &query);

} // namespace xpathc::differential
