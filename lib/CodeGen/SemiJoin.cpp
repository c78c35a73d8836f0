// Structural semi-joins (Lukáš, Bača, Krátký and Ling, sections 5.2 and D.2). There each is a loop
// over two lists. Here the kept side's scan drives, and tests its nodes against the other side's,
// so that a whole twig fuses. A failed test also says how far the kept side may skip.
#include "lib/CodeGen/Probe.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"

namespace xpathc::codegen {
namespace {

/// A probe that reads the other side through a scan, as far as each kept node needs.
class MergeProbe : public Condition {
protected:
  explicit MergeProbe(const ProbeSpec &spec) : spec(spec), other(spec.g, spec.other) {}

  /// Skips the kept nodes that end before the other side's next node.
  void skipToContainer(Scan &kept) const {
    kept.next();
    kept.cursor().skipEndedBy(other.position(), kept.endSearch(spec.keptSearch()));
  }

  /// Skips the kept nodes that start before the other side's next node.
  void skipToOther(Scan &kept) const {
    kept.next();
    kept.cursor().skipTo(other.position(), spec.keptSearch());
  }

  /// The first id that can be on a descendant axis of `node`.
  U32 firstBelow(const Node &node) const { return node.id + !ir::includesSelf(spec.axis); }

  ProbeSpec spec;
  Scan other;
};

class SelfProbe : public MergeProbe {
public:
  explicit SelfProbe(const ProbeSpec &spec) : MergeProbe(spec) {}

  Bool test(const Node &node) override {
    return other.seek(node.id, node.id + 1, spec.otherSearch()) == node.id;
  }
  void skip(Scan &kept) override { skipToOther(kept); }
};

/// SemiJoinAncAD. Kept nodes start in order, so the other cursor never moves back.
class DescendantProbe : public MergeProbe {
public:
  explicit DescendantProbe(const ProbeSpec &spec) : MergeProbe(spec) {}

  Bool test(const Node &node) override {
    U32 end = node.end();
    return other.seek(firstBelow(node), end, spec.otherSearch()) < end;
  }
  void skip(Scan &kept) override { skipToContainer(kept); }
};

/// SemiJoinAncPC where kept nodes do not nest: each has its own stretch of the other side.
class ChildMergeProbe : public MergeProbe {
public:
  explicit ChildMergeProbe(const ProbeSpec &spec) : MergeProbe(spec) {}

  Bool test(const Node &node) override {
    Var<bool> found("found", true);
    other.cursor().skipTo(node.id + 1, spec.otherSearch());
    block("child", [&](Label done) {
      other.forEachBefore(node.end(),
                          [&](const Node &below) { done.jumpIf(below.parent() == node.id); });
      found.set(false);
    });
    return *found;
  }
  void skip(Scan &kept) override { skipToContainer(kept); }
};

/// SemiJoinAncPC where they may. An outer node's child can come after all the inner nodes, so the
/// paper holds those back in lists. Here the outermost node reads ahead and marks every parent.
class ChildMarksProbe : public MergeProbe {
public:
  explicit ChildMarksProbe(const ProbeSpec &spec)
      : MergeProbe(spec), parents_(spec.g), readUpTo_("read", 0), lastChild_("child", 0) {}

  Bool test(const Node &node) override {
    id_ = node.id;
    when(node.id >= *readUpTo_, [&] {
      readUpTo_.set(node.end());
      other.cursor().skipTo(node.id + 1, spec.otherSearch());
      other.forEachBefore(*readUpTo_, [&](const Node &below) {
        parents_.add(below.parent());
        spec.g.counters.add(&spec.join, Counter::Entries, 1);
        lastChild_.set(below.id);
      });
    });
    return parents_.has(node.id);
  }

  void skip(Scan &kept) override {
    either(*lastChild_ > id_, [&] { kept.next(); }, [&] { skipToContainer(kept); });
  }

private:
  ClearedMarks parents_;
  Var<uint32_t> readUpTo_;
  Var<uint32_t> lastChild_;
  U32 id_;
};

/// SemiJoinDescAD, and SemiJoinDescPC where the other nodes do not nest. Either needs only the
/// outermost other node around the kept one.
class EnclosingProbe : public MergeProbe {
public:
  explicit EnclosingProbe(const ProbeSpec &spec)
      : MergeProbe(spec), start_("outer", noNode), end_("outer.end", 0) {}

  Bool test(const Node &node) override {
    block("enclosed", [&](Label done) {
      done.jumpIf(node.id < *end_);
      U32 limit = node.id + ir::includesSelf(spec.axis);
      other.forEachAround(node.id, limit, spec.otherSearch(), [&](const Node &outer) {
        start_.set(outer.id);
        end_.set(outer.end());
        done.jump();
      });
    });
    isEnclosed_ = node.id < *end_;
    return spec.axis == Axis::Parent ? isEnclosed_ & (node.parent() == *start_) : isEnclosed_;
  }

  void skip(Scan &kept) override {
    if (spec.axis == Axis::Parent)
      either(isEnclosed_, [&] { kept.next(); }, [&] { skipToOther(kept); });
    else
      skipToOther(kept);
  }

private:
  Var<uint32_t> start_;
  Var<uint32_t> end_;
  Bool isEnclosed_;
};

/// SemiJoinDescPC, with a stack of the other nodes around the kept one. Its top is in registers.
class ParentStackProbe : public MergeProbe {
public:
  explicit ParentStackProbe(const ProbeSpec &spec)
      : MergeProbe(spec), stack_(spec.g.frame()), topStart_("top", maxNodeCount),
        topEnd_("top.end", noNode) {}

  Bool test(const Node &node) override {
    loop("pop", [&](const Loop &popping) {
      popping.exitIf(node.id < *topEnd_);
      stack_.size().set(*stack_.size() - 1);
      Node below = List::of(stack_.list()).at(*stack_.size());
      topStart_.set(below.id);
      topEnd_.set(below.end());
    });
    when(other.cursor().start() < node.id, [&] {
      other.forEachAround(node.id, node.id, spec.otherSearch(), [&](const Node &outer) {
        stack_.push(*topStart_, *topEnd_, 0);
        spec.g.counters.raise(&spec.join, Counter::Entries, *stack_.size());
        topStart_.set(outer.id);
        topEnd_.set(outer.end());
      });
    });
    return node.parent() == *topStart_;
  }

  void skip(Scan &kept) override {
    either(*stack_.size() != 0, [&] { kept.next(); }, [&] { skipToOther(kept); });
  }

private:
  ListWriter stack_;
  Var<uint32_t> topStart_;
  Var<uint32_t> topEnd_;
};

/// Where the nodes end, if a range filter says.
std::optional<uint32_t> lastIdOf(const Op *nodes) {
  for (; isSelection(*nodes); nodes = nodes->input())
    if (nodes->is(Opcode::RangeFilter))
      return nodes->ranges[0].last;
  return std::nullopt;
}

/// Marks those of `parents` that can have a child among the nodes that `join` keeps.
void markParents(Generator &g, const Op &join, const Op *parents, const Marks &marks) {
  // A parent comes before its child, so none is needed from past the kept nodes.
  std::optional<uint32_t> lastKept = lastIdOf(&join);
  block("marked", [&](Label done) {
    auto mark = [&](const Node &node) {
      if (lastKept)
        done.jumpIf(node.id >= *lastKept);
      marks.add(node.id);
      g.counters.add(&join, Counter::Entries, 1);
    };
    forEach(g, parents, mark, lastKept ? Order::Document : Order::Any);
  });
}

/// SemiJoinDescPC with all the other nodes in a bitmap. Where they are dense it has fewer branches.
class ParentMarksProbe : public Condition {
public:
  explicit ParentMarksProbe(const ProbeSpec &spec)
      : parents_(spec.g), nodeCount_(spec.g.bindings.get(&Frame::nodeCount)) {
    markParents(spec.g, spec.join, spec.other, parents_);
  }

  Bool test(const Node &node) override { return parents_.has(min(node.parent(), nodeCount_)); }

private:
  ClearedMarks parents_;
  U32 nodeCount_;
};

/// Any number of terms, any of which may be negated.
class Disjunction : public Condition {
public:
  Disjunction(Generator &g, const Op &join, const NodeTest *stream) : join_(join) {
    if (join.has(Flag::IfOverflow) && stream)
      labels_ = g.bindings.labels(*stream);
    for (size_t index = 0; index < join.terms.size(); ++index) {
      ProbeSpec spec{g, join, join.operands[index + 1], join.terms[index].axis};
      std::unique_ptr<Condition> probe = makeTreeProbe(spec);
      probes_.push_back(probe ? std::move(probe) : makeOrderProbe(spec));
    }
  }

  Bool test(const Node &node) override {
    if (isPlain())
      return probes_[0]->test(node);
    Var<bool> holds("holds", true);
    block("either", [&](Label done) {
      if (labels_)
        done.jumpIf((*labels_)[node.row] != 0);
      for (size_t index = 0; index < probes_.size(); ++index)
        done.jumpIf(probes_[index]->test(node) != join_.terms[index].negated);
      holds.set(false);
    });
    return *holds;
  }

  void skip(Scan &kept) override {
    if (isPlain())
      probes_[0]->skip(kept);
    else
      kept.next();
  }

private:
  bool isPlain() const { return probes_.size() == 1 && !join_.terms[0].negated && !labels_; }

  const Op &join_;
  std::optional<Ptr<const PrimeLabel>> labels_;
  std::vector<std::unique_ptr<Condition>> probes_;
};

} // namespace

std::unique_ptr<Condition> makeTreeProbe(const ProbeSpec &spec) {
  bool isStackless = spec.join.has(Flag::Stackless);
  if (spec.axis == Axis::Self)
    return std::make_unique<SelfProbe>(spec);
  if (ir::isDescendantAxis(spec.axis))
    return std::make_unique<DescendantProbe>(spec);
  if (ir::isAncestorAxis(spec.axis) || (spec.axis == Axis::Parent && isStackless))
    return std::make_unique<EnclosingProbe>(spec);
  if (spec.axis == Axis::Child && isStackless)
    return std::make_unique<ChildMergeProbe>(spec);
  if (spec.axis == Axis::Child)
    return std::make_unique<ChildMarksProbe>(spec);
  if (spec.axis == Axis::Parent && spec.join.has(Flag::Marks))
    return std::make_unique<ParentMarksProbe>(spec);
  if (spec.axis == Axis::Parent)
    return std::make_unique<ParentStackProbe>(spec);
  return nullptr;
}

std::unique_ptr<Condition> makeSemiJoin(Generator &g, const Op &join, const NodeTest *stream) {
  return std::make_unique<Disjunction>(g, join, stream);
}

} // namespace xpathc::codegen
