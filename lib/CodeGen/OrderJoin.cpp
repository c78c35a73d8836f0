// Semi-joins on the order axes, by Alsubai's left-to-right and sibling relations between labels
// (section 4.2.2). As in XPath, and unlike there, `following` reaches to the end of the document.
#include "lib/CodeGen/Probe.h"

namespace xpathc::codegen {
namespace {

/// Something follows a node if the last of the other side does.
class FollowingProbe : public Condition {
public:
  explicit FollowingProbe(const ProbeSpec &spec) : lastStart_("last", 0) {
    forEach(spec.g, spec.other, [&](const Node &node) { lastStart_.set(node.id); });
  }

  Bool test(const Node &node) override { return node.end() <= *lastStart_; }

private:
  Var<uint32_t> lastStart_;
};

/// Something precedes a node if the first of the other side to end does.
class PrecedingProbe : public Condition {
public:
  explicit PrecedingProbe(const ProbeSpec &spec) : firstEnd_("first.end", noNode) {
    block("ended", [&](Label ended) {
      forEach(spec.g, spec.other, [&](const Node &node) {
        ended.jumpIf(node.id >= *firstEnd_);
        firstEnd_.set(node.end());
      });
    });
  }

  Bool test(const Node &node) override { return node.id >= *firstEnd_; }
  void skip(Scan &kept) override { kept.cursor().skipTo(*firstEnd_, Search::Exponential); }

private:
  Var<uint32_t> firstEnd_;
};

/// Keeps a bitmap of the parents that have a child of the other side on the wanted side of the
/// kept node.
class SiblingProbe : public Condition {
public:
  Bool test(const Node &node) override {
    Var<bool> found("found", false);
    whenChild(node, spec.join.input(), [&] {
      catchUp(node);
      found.set(parents.has(node.parent()));
    });
    return *found;
  }

protected:
  explicit SiblingProbe(const ProbeSpec &spec) : spec(spec), parents(spec.g) {}

  virtual void catchUp(const Node &node) = 0;

  void mark(U32 parent) const {
    parents.add(parent);
    spec.g.counters.add(&spec.join, Counter::Entries, 1);
  }

  /// Attributes and the root have no siblings.
  void whenChild(const Node &node, const Op *set, const Body &body) const {
    if (!set->properties.areAllChildren())
      when(spec.g.bindings.hasKind(node.id, childKinds), body);
    else
      body();
  }

  ProbeSpec spec;
  ClearedMarks parents;
};

class PrecedingSiblingProbe : public SiblingProbe {
public:
  explicit PrecedingSiblingProbe(const ProbeSpec &spec)
      : SiblingProbe(spec), other_(spec.g, spec.other) {}

private:
  void catchUp(const Node &node) override {
    other_.forEachBefore(node.id, [&](const Node &earlier) {
      whenChild(earlier, spec.other, [&] { mark(earlier.parent()); });
    });
  }

  Scan other_;
};

/// Marks every parent first, and unmarks each as its last child of the other side is passed.
class FollowingSiblingProbe : public SiblingProbe {
public:
  explicit FollowingSiblingProbe(const ProbeSpec &spec)
      : SiblingProbe(spec), lastChildren_(findLastChildren()), row_("row", lastChildren_.size - 1) {
  }

private:
  /// From the last to the first, after a sentinel.
  List findLastChildren() {
    Range others = rangeOf(spec.g, spec.other);
    ListWriter lastChildren(spec.g.frame());
    lastChildren.push(noNode, noNode, rootNode);
    others.forEachBackward([&](const Node &node) {
      whenChild(node, spec.other, [&] {
        when(!parents.has(node.parent()), [&] { lastChildren.push(node); });
        mark(node.parent());
      });
    });
    return lastChildren.finish();
  }

  void catchUp(const Node &node) override {
    loop("unmark", [&](const Loop &passed) {
      Node last = lastChildren_.at(*row_);
      passed.exitIf(last.id > node.id);
      parents.remove(last.parent());
      row_.set(*row_ - 1);
    });
  }

  List lastChildren_;
  Var<uint32_t> row_;
};

} // namespace

std::unique_ptr<Condition> makeOrderProbe(const ProbeSpec &spec) {
  if (spec.axis == Axis::Following)
    return std::make_unique<FollowingProbe>(spec);
  if (spec.axis == Axis::Preceding)
    return std::make_unique<PrecedingProbe>(spec);
  if (spec.axis == Axis::FollowingSibling)
    return std::make_unique<FollowingSiblingProbe>(spec);
  return std::make_unique<PrecedingSiblingProbe>(spec);
}

} // namespace xpathc::codegen
