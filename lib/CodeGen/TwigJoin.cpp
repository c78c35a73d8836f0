// Emits getNext (Bruno, Koudas and Srivastava; Alsubai, algorithms 5 and 7) unrolled for one
// pattern: each recursive call is the code of that pattern node, and each return is a jump to the
// code that processes a head. The prime labels of getElement are filters on the inputs.
#include "lib/CodeGen/TwigJoin.h"

#include "xpathc/IR/Axes.h"

#include <algorithm>

namespace xpathc::codegen {
namespace {

using enum EntryField;

constexpr uint32_t fixedFields = static_cast<uint32_t>(Intervals);

/// Fewer root entries than this wait for more, as each batch has a fixed cost.
constexpr uint32_t smallestBatch = 64;

OrderRelation relationOf(const ir::OrderEdge &edge, bool backward) {
  if (edge.comparesStarts)
    return backward ? OrderRelation::StartsEarlier : OrderRelation::StartsLater;
  bool looksBack = ir::isReverse(edge.axis) != backward;
  if (ir::isSiblingAxis(edge.axis))
    return looksBack ? OrderRelation::PrecedingSibling : OrderRelation::FollowingSibling;
  return looksBack ? OrderRelation::Preceding : OrderRelation::Following;
}

} // namespace

TwigJoin::QueryNode::QueryNode(Generator &g, const Op &join, uint32_t index, uint32_t intervals)
    : PatternNode(join.pattern[index]), index(index), children(ir::childrenOf(join.pattern, index)),
      input(g, join.operands[index]), entries(g, fixedFields + 2 * intervals), links(g, 1),
      head("head", 0), top("top", 0), reach("reach", 0), process("process") {
  // Entry 0 is below every stack. It never ends, and is the parent of nothing.
  entries.append(std::vector<U32>{maxNodeCount, noNode, rootNode, 0, 0, 0, 0, 0});
}

void TwigJoin::QueryNode::forEachEntry(
    const std::function<void(U32 index, TwigEntry)> &visit) const {
  countUp(1, entries.size(), [&](U32 entry) { visit(entry, at(entry)); });
}

TwigJoin::TwigJoin(Generator &g, const Op &join, const RowConsumer &consume,
                   std::vector<uint32_t> owners)
    : g(g), join(join), owners(std::move(owners)), consume_(consume), again_("get.next"),
      done_("joined") {
  for (uint32_t index = 0; index < join.pattern.size(); ++index)
    nodes.emplace_back(g, join, index, std::ranges::count(this->owners, index));
}

void TwigJoin::run() {
  again_.place();
  getNext(nodes[0]);
  for (QueryNode &node : nodes) {
    node.process.place();
    process(node);
    again_.jump();
  }
  done_.place();
}

/// Falls through if the node's head has a descendant in each child's head, and so on below.
void TwigJoin::getNext(QueryNode &node) {
  for (uint32_t child : node.children)
    getNext(nodes[child]);
  if (node.children.empty()) {
    node.head.set(node.input.seek(rootNode, noNode, Search::Linear));
    return;
  }
  U32 first = noNode;
  U32 last = rootNode;
  for (uint32_t child : node.children) {
    first = min(first, *nodes[child].head);
    // A node without a branch that follows its position must still be counted.
    if (!nodes[child].followsPosition)
      last = max(last, *nodes[child].head);
  }
  node.head.set(node.input.seekAround(last, noNode, Search::Exponential));
  when((*node.head >= first) & (first != noNode), [&] {
    for (uint32_t child : node.children)
      nodes[child].process.jumpIf(*nodes[child].head == first);
  });
  skipUnordered(node);
}

/// OTJPrime's ordered extension. A right-hand head that does not start after the left-hand one is
/// useless, unless an entry that is already admitted may hold an earlier left-hand node.
void TwigJoin::skipUnordered(const QueryNode &node) {
  for (const ir::OrderEdge &edge : join.orders) {
    bool looksBack = ir::isReverse(edge.axis);
    const QueryNode &left = nodes[looksBack ? edge.other : edge.kept];
    const QueryNode &right = nodes[looksBack ? edge.kept : edge.other];
    if (left.parent != node.index || right.position)
      continue;
    when((*right.head <= *left.head) & (*right.head >= *node.reach) & (*right.head != noNode), [&] {
      right.input.cursor().skipTo(Cursor::after(*left.head), Search::Exponential);
      again_.jump();
    });
  }
}

void TwigJoin::process(QueryNode &node) {
  if (node.index == 0) {
    closeUpTo(node, *node.head);
    Bool isLast = *node.head == noNode;
    // A position counts among siblings, which must all be in one batch.
    Bool isFull = Bool(!node.position) & (node.entries.size() > smallestBatch);
    when((*node.top == 0) & (isLast | isFull), [&] { flush(); });
    done_.jumpIf(isLast);
  } else {
    QueryNode &parent = nodes[node.parent];
    closeUpTo(parent, *node.head);
    when(*parent.top == 0, [&] {
      node.input.next();
      node.input.cursor().skipTo(*parent.head, Search::Exponential);
      again_.jump();
    });
  }
  Node head = node.input.cursor().node();
  node.input.next();
  when(node.index == 0 ? Bool(true) : admits(node, head), [&] { add(node, head); });
}

/// Pops the entries that end before `id`, from the leaves up.
void TwigJoin::closeUpTo(QueryNode &node, U32 id) {
  if (node.children.empty())
    return;
  for (uint32_t child : node.children)
    closeUpTo(nodes[child], id);
  loop("close", [&](const Loop &open) {
    TwigEntry entry = node.at(*node.top);
    open.exitIf(entry[End] > min(id, maxNodeCount));
    node.top.set(entry[Up]);
    close(node, entry);
  });
}

TwigEntry TwigJoin::appendEntry(QueryNode &node, const Node &head) {
  uint32_t missing = 0;
  for (uint32_t child : node.children)
    missing |= 1U << child;
  U32 index = node.entries.size();
  U32 above = node.index == 0 ? U32(0) : *nodes[node.parent].top;
  node.entries.append(std::vector<U32>{head.id, head.end(), head.parent(), *node.top, above,
                                       missing, node.at(*node.top)[Level] + 1, 0});
  if (!node.children.empty()) {
    node.top.set(index);
    node.reach.set(max(*node.reach, head.end()));
  }
  return node.at(index);
}

uint32_t TwigJoin::intervalField(const QueryNode &node) const {
  return fixedFields +
         2 * std::count(owners.begin(), owners.begin() + node.index, owners[node.index]);
}

Words TwigJoin::intervalOf(const QueryNode &node, TwigEntry owner) const {
  return owner.words.at(U32(intervalField(node)));
}

void TwigJoin::filterByOrder(const ir::OrderEdge &edge, bool backward, uint32_t needs) {
  std::shared_ptr<const uint32_t> slot = g.cleanMarks.take();
  Ptr<uint8_t> marks = once([&] { return RUNTIME(clean_marks)(g.frame(), *slot); });
  RUNTIME(filter_by_order)(nodes[backward ? edge.other : edge.kept].entries.list(),
                           nodes[backward ? edge.kept : edge.other].entries.list(),
                           static_cast<uint32_t>(relationOf(edge, backward)), needs, marks);
}

void TwigJoin::flush() {
  for (const QueryNode &node : nodes)
    g.counters.add(&join, Counter::Entries, node.entries.size() - 1);
  finishBatch();
  std::vector<U32> chosen(nodes.size());
  Row row;
  enumerate(ir::columnNodesOf(join.pattern), chosen, row);
  for (const QueryNode &node : nodes) {
    node.entries.truncate(1);
    node.links.truncate(0);
  }
}

/// Nested loops over the output nodes. Every entry that they meet is part of a row.
void TwigJoin::enumerate(std::span<const uint32_t> outputs, std::vector<U32> &chosen, Row &row) {
  if (outputs.empty()) {
    consume_(row);
    return;
  }
  const QueryNode &output = nodes[outputs[0]];
  uint32_t above = nodes[ir::hiddenPathTo(join.pattern, output.index)[0]].parent;
  forEachBelow(output,
               above == ir::PatternNode::noParent ? std::nullopt : std::optional(chosen[above]),
               [&](U32 index) {
                 chosen[output.index] = index;
                 row.push_back({nodeAt(output.at(index).words)});
                 enumerate(outputs.subspan(1), chosen, row);
               });
}

} // namespace xpathc::codegen
