// Copies the ids that a mask has.
#pragma once

#include "runtime/Store/Node.h"
#include "runtime/Support/SimdTarget.h"

#include <span>

namespace xpathc {

/// The mask has a bit for each id, the first one's lowest. Up to 15 more ids than there are may be
/// read, and up to 16 more than pass may be written.
using CompactFunction = void (*)(std::span<const NodeId> ids, const uint32_t *mask, NodeId *to);

CompactFunction compactFunction(SimdTarget target);

} // namespace xpathc
