// Facts about axes.
#include "xpathc/IR/Axes.h"

#include <utility>

namespace xpathc::ir {

Axis inverse(Axis axis) {
  constexpr std::pair<Axis, Axis> opposites[] = {{Axis::Child, Axis::Parent},
                                                 {Axis::Descendant, Axis::Ancestor},
                                                 {Axis::DescendantOrSelf, Axis::AncestorOrSelf},
                                                 {Axis::Following, Axis::Preceding},
                                                 {Axis::FollowingSibling, Axis::PrecedingSibling}};
  for (auto [forward, backward] : opposites)
    if (axis == forward || axis == backward)
      return axis == forward ? backward : forward;
  return Axis::Self;
}

bool isReverse(Axis axis) {
  return isAncestorAxis(axis) || axis == Axis::Preceding || axis == Axis::PrecedingSibling;
}

} // namespace xpathc::ir
