// Semi-joins that read each side whole. One pass notes the other side in a bitmap. A second tests
// each kept node against that and writes it out, and only the list's size depends on the outcome.
#include "lib/CodeGen/Probe.h"
#include "xpathc/IR/Axes.h"

namespace xpathc::codegen {
namespace {

using Test = std::function<Bool(const Node &)>;

class DenseJoin {
public:
  DenseJoin(Generator &g, const Op &join)
      : g_(g), join_(join), other_(join.operands[1]), marks_(g),
        nodeCount_(g.bindings.get(&Frame::nodeCount)) {}

  /// Reads the other side.
  Test prepare(Axis axis) {
    if (axis == Axis::Child) {
      readOther([&](const Node &node) { marks_.add(parentOf(node)); });
      return [this](const Node &node) { return marks_.has(node.id); };
    }
    if (axis == Axis::Parent) {
      markParents(g_, join_, other_, marks_);
      return [this](const Node &node) { return marks_.has(parentOf(node)); };
    }
    return axis == Axis::Descendant ? prepareDescendants() : prepareSiblings(axis);
  }

private:
  void readOther(const Consumer &note) { forEach(g_, other_, note); }

  /// The root's is the one bit past the nodes.
  U32 parentOf(const Node &node) const { return min(node.parent(), nodeCount_); }

  /// Most subtrees are small enough for one load of the bitmap. The others take a search.
  Test prepareDescendants() {
    Range others = rangeOf(g_, other_);
    others.forEach([&](const Node &node) { marks_.add(node.id); });
    Var<uint32_t> row("row", others.first);
    return [this, others, row](const Node &node) {
      U32 first = node.id + 1;
      U32 bits = marks_.window(first);
      Var<uint32_t> next("next", first + trailingZeros(bits | 1U << Marks::windowSize));
      auto search = [&] {
        row.set(RUNTIME(count_less)(others.list.start, others.last, first, *row));
        row.set(max(*row, others.first));
        next.set(select(*row < others.last, others.list.start[*row], noNode));
      };
      when(min(node.end() - first, *next - first + 1) > Marks::windowSize, search,
           Likelihood::Rare);
      return *next < node.end();
    };
  }

  /// Keeps each marked parent's last child on the other side, or its first.
  Test prepareSiblings(Axis axis) {
    Ptr<NodeId> extremes = RUNTIME(node_words)(g_.frame());
    Consumer note = [&](const Node &node) {
      U32 parent = node.parent();
      marks_.add(parent);
      extremes.at(parent).store(node.id);
    };
    if (axis == Axis::FollowingSibling)
      readOther(note);
    else
      rangeOf(g_, other_).forEachBackward(note);
    return [this, extremes, axis](const Node &node) {
      U32 extreme = extremes[node.parent()];
      return marks_.has(node.parent()) &
             (axis == Axis::FollowingSibling ? extreme > node.id : extreme < node.id);
    };
  }

  Generator &g_;
  const Op &join_;
  const Op *other_;
  ClearedMarks marks_;
  U32 nodeCount_;
};

} // namespace

List joinDensely(Generator &g, const Op &join) {
  DenseJoin dense(g, join);
  Test holds = dense.prepare(join.terms[0].axis);
  ListWriter kept(g.frame());
  forEach(g, join.input(), [&](const Node &node) {
    kept.pushIf(join.terms[0].negated ? !holds(node) : holds(node), node);
  });
  return kept.finish();
}

} // namespace xpathc::codegen
