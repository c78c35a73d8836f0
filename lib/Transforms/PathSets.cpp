// Follows axes in the path summary. A path's id is greater than its parent's.
#include "lib/Transforms/PathSets.h"

#include "xpathc/IR/Axes.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

PathSet withSelf(Axis axis, PathSet reaching, const PathSet &targets) {
  for (size_t id = 0; ir::includesSelf(axis) && id < targets.size(); ++id)
    reaching[id] = reaching[id] || targets[id];
  return reaching;
}

/// A node's path gives all its ancestors' paths, so upward what may be reached must be.
PathSet reachUp(const PathSummary &summary, Axis axis, const PathSet &targets) {
  PathSet reaching(summary.size());
  for (size_t id = rootPath + 1; axis != Axis::Self && id < summary.size(); ++id) {
    uint32_t parent = summary[id].parent;
    reaching[id] = targets[parent] || (axis != Axis::Parent && reaching[parent]);
  }
  return withSelf(axis, std::move(reaching), targets);
}

PathSet reachDown(const PathSummary &summary, Axis axis, const PathSet &targets, bool always) {
  PathSet reaching(summary.size());
  for (size_t id = summary.size() - 1; id > rootPath; --id) {
    const Path &path = summary[id];
    bool leadsThere = targets[id] || (axis != Axis::Child && reaching[id]);
    if (leadsThere && (!always || path.parents == summary[path.parent].nodes))
      reaching[path.parent] = true;
  }
  return withSelf(axis, std::move(reaching), targets);
}

bool goesDown(Axis axis) { return axis == Axis::Child || ir::isDescendantAxis(axis); }

bool goesUp(Axis axis) {
  return axis == Axis::Self || axis == Axis::Parent || ir::isAncestorAxis(axis);
}

} // namespace

PathSet pathsNamed(const PathSummary &summary, std::span<const NameId> names) {
  PathSet paths(summary.size());
  for (size_t id = 0; id < summary.size(); ++id)
    paths[id] = std::ranges::binary_search(names, summary[id].name);
  return paths;
}

PathSet mayReach(const PathSummary &summary, Axis axis, const PathSet &targets) {
  if (goesUp(axis))
    return reachUp(summary, axis, targets);
  if (goesDown(axis))
    return reachDown(summary, axis, targets, false);
  if (ir::isSiblingAxis(axis))
    return reachUp(summary, Axis::Parent, reachDown(summary, Axis::Child, targets, false));
  return PathSet(summary.size(), !isEmpty(targets));
}

PathSet mustReach(const PathSummary &summary, Axis axis, const PathSet &targets) {
  if (goesUp(axis))
    return reachUp(summary, axis, targets);
  return goesDown(axis) ? reachDown(summary, axis, targets, true) : PathSet(summary.size());
}

PathSet intersection(PathSet left, const PathSet &right) {
  for (size_t id = 0; id < left.size(); ++id)
    left[id] = left[id] && right[id];
  return left;
}

PathSet complement(PathSet paths) {
  paths.flip();
  return paths;
}

bool isEmpty(const PathSet &paths) { return std::ranges::find(paths, true) == paths.end(); }

} // namespace xpathc::transforms
