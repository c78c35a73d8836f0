// Follows axes on path patterns.
#include "lib/Lowering/Reach.h"

#include <algorithm>

namespace xpathc::lowering {
namespace {

// Past these, a Reach gets vaguer, which keeps the analysis linear in the size of the query.
constexpr size_t mostPaths = 256;
constexpr size_t mostSteps = 32;

PatternStep anyElementBelow() {
  return {Axis::Descendant, NodeTest::ofKinds(kindSet(NodeKind::Element))};
}

/// A test that every node passes which passes both.
NodeTest narrower(const NodeTest &left, const NodeTest &right) {
  NodeTest test = left.localName.empty() && !right.testsKindOnly() ? right : left;
  bool namesDiffer =
      !left.localName.empty() && !right.localName.empty() && left.localName != right.localName;
  test.kinds = namesDiffer ? 0 : left.kinds & right.kinds;
  return test;
}

} // namespace

KindSet kindsOf(const PathPattern &path) {
  return path.empty() ? kindSet(NodeKind::Root) : path.back().test.kinds;
}

Reach Reach::anywhere() {
  return Reach(
      {PathPattern(), {{Axis::Descendant, NodeTest::ofKinds(childKinds | attachedKinds)}}});
}

Reach Reach::step(Axis axis, const NodeTest &test) const {
  Reach reach;
  if (axis == Axis::Self || axis == Axis::DescendantOrSelf || axis == Axis::AncestorOrSelf)
    reach = passing(test);

  if (axis == Axis::Child)
    reach.add(below(Axis::Child, test));
  else if (axis == Axis::Descendant || axis == Axis::DescendantOrSelf)
    reach.add(below(Axis::Descendant, test));
  else if (axis == Axis::Parent)
    reach.add(parents().passing(test));
  else if (axis == Axis::Ancestor || axis == Axis::AncestorOrSelf)
    reach.add(ancestors().passing(test));
  else if (axis != Axis::Self)
    reach.add(parents().below(Axis::Child, test));
  return reach;
}

Reach Reach::below(Axis axis, const NodeTest &test) const {
  PatternStep step{axis, test};
  step.test.kinds &= ~kindSet(NodeKind::Root);
  Reach reach;
  for (PathPattern path : paths_) {
    if (!(kindsOf(path) & parentKinds))
      continue;
    path.push_back(step);
    reach.add(std::move(path));
  }
  return reach;
}

Reach Reach::parents() const {
  Reach reach;
  for (PathPattern path : paths_) {
    if (path.empty())
      continue;
    if (path.back().axis == Axis::Descendant) {
      path.back() = anyElementBelow();
      reach.add(path);
    }
    path.pop_back();
    reach.add(std::move(path));
  }
  return reach.passing(NodeTest::ofKinds(parentKinds));
}

Reach Reach::ancestors() const {
  Reach reach;
  for (PathPattern path : paths_)
    for (; !path.empty(); path.pop_back())
      reach.add(Reach({path}).parents());
  return reach;
}

Reach Reach::passing(const NodeTest &test) const {
  Reach reach;
  for (PathPattern path : paths_) {
    if (!path.empty())
      path.back().test = narrower(path.back().test, test);
    if (kindsOf(path) & test.kinds)
      reach.add(std::move(path));
  }
  return reach;
}

void Reach::add(const Reach &other) {
  for (const PathPattern &path : other.paths_)
    add(path);
}

void Reach::add(PathPattern path) {
  if (path.size() > mostSteps) {
    path.erase(path.begin() + mostSteps / 2, path.end() - 1);
    path.back().axis = Axis::Descendant;
  }
  paths_.insert(std::move(path));
  if (paths_.size() > mostPaths)
    *this = anywhere();
}

bool Reach::isFlat() const {
  auto isChildStep = [](const PatternStep &step) { return step.axis == Axis::Child; };
  return std::ranges::all_of(paths_, [&](const PathPattern &path) {
    return path.size() == paths_.begin()->size() && std::ranges::all_of(path, isChildStep);
  });
}

} // namespace xpathc::lowering
