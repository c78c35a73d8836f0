// Sets of paths in the summary, and how axes relate them.
#pragma once

#include "runtime/Store/PathSummary.h"

namespace xpathc::transforms {

/// Indexed by PathId.
using PathSet = std::vector<bool>;

PathSet pathsNamed(const PathSummary &summary, std::span<const NameId> names);

/// The paths on which some node may have a node on `targets` along the axis.
PathSet mayReach(const PathSummary &summary, Axis axis, const PathSet &targets);

/// The paths on which every node has one.
PathSet mustReach(const PathSummary &summary, Axis axis, const PathSet &targets);

PathSet intersection(PathSet left, const PathSet &right);
PathSet complement(PathSet paths);
bool isEmpty(const PathSet &paths);

} // namespace xpathc::transforms
