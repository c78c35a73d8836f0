// Facts about axes, which the IR reads as relations between id ranges.
#pragma once

#include "runtime/Store/Node.h"

namespace xpathc::ir {

/// The axis that leads back.
Axis inverse(Axis axis);

/// Whether positions on it count against document order.
bool isReverse(Axis axis);

inline bool isSiblingAxis(Axis axis) {
  return axis == Axis::FollowingSibling || axis == Axis::PrecedingSibling;
}

inline bool isOrderAxis(Axis axis) {
  return isSiblingAxis(axis) || axis == Axis::Following || axis == Axis::Preceding;
}

inline bool isAncestorAxis(Axis axis) {
  return axis == Axis::Ancestor || axis == Axis::AncestorOrSelf;
}

inline bool isDescendantAxis(Axis axis) {
  return axis == Axis::Descendant || axis == Axis::DescendantOrSelf;
}

inline bool includesSelf(Axis axis) {
  return axis == Axis::Self || axis == Axis::AncestorOrSelf || axis == Axis::DescendantOrSelf;
}

} // namespace xpathc::ir
