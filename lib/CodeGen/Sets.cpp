// The ways to consume a set of nodes: one by one, counted, or as a list.
#include "lib/CodeGen/Rows.h"
#include "lib/CodeGen/Scan.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"

#include <cmath>

namespace xpathc::codegen {
namespace {

/// Whether the chain of selections that ends in `op` has more than filters, which need no list.
bool needsScan(const Generator &g, const Op *op) {
  while (op->is(Opcode::Filter) && g.isFusedSelection(op))
    op = op->input();
  return g.isFusedSelection(op);
}

/// Whether computing it leaves a list anyway.
bool makesList(const Op &op) {
  return op.is(Opcode::Union) || op.is(Opcode::Id) || op.is(Opcode::KeyLookup) ||
         op.is(Opcode::ValueLookup) || op.is(Opcode::Variable) ||
         (op.is(Opcode::FlatMap) && !op.input()->properties.single);
}

void forEachMapped(Generator &g, const Op &map, const Consumer &consume, Order order) {
  const ir::Region &body = map.regions[0];
  auto mapNode = [&](const Node &node) {
    g.emitTurn(body, {node}, [&] { forEach(g, body.yielded(), consume, order); });
  };
  forEach(g, map.input(), mapNode, Order::Any);
}

/// Whether it is `following-sibling::a[position() > n]` or the like, which goes on to the far end
/// of its axis. All that lies beyond a node that another such set had is then had too.
bool reachesFarEnd(const Op &slice) {
  if (!slice.is(Opcode::Slice) || !slice.input()->is(Opcode::Step))
    return false;
  const double *last = slice.operands[2]->constant<double>();
  Axis axis = slice.input()->axis;
  return last && *last == INFINITY && slice.has(Flag::Reverse) == ir::isReverse(axis) &&
         (ir::isSiblingAxis(axis) || axis == Axis::Following) &&
         slice.input()->input()->properties.single;
}

void collectUntilSeen(Generator &g, const Op &map, const Collector &collector) {
  const ir::Region &body = map.regions[0];
  auto collectTail = [&](Label seen) {
    Range tail = rangeOf(g, body.yielded());
    Consumer add = [&](const Node &node) {
      seen.jumpIf(collector.has(node));
      collector.addNew(node);
    };
    body.yielded()->has(Flag::Reverse) ? tail.forEachBackward(add) : tail.forEach(add);
  };
  forEach(g, map.input(),
          [&](const Node &node) { g.emitTurn(body, {node}, [&] { block("seen", collectTail); }); });
}

List collect(Generator &g, const Op &op) {
  Collector collector(g);
  Consumer add = [&](const Node &node) { collector.add(node); };
  bool isMap = op.is(Opcode::FlatMap);
  if (isMap && reachesFarEnd(*op.regions[0].yielded()) &&
      g.uses.variesOnlyWithInput(op.regions[0].yielded()->input()))
    collectUntilSeen(g, op, collector);
  else if (isMap)
    forEachMapped(g, op, add, Order::Any);
  else
    for (const Op *operand : op.operands)
      forEach(g, operand, add, Order::Any);
  return collector.finish();
}

void fillFromRuntime(Generator &g, const Op &op, Ptr<NodeList> list) {
  if (op.is(Opcode::Id))
    RUNTIME(find_ids)(g.bindings.frameWithNodes(), list, g.valueOf<String>(op.input()));
  else if (op.is(Opcode::ValueLookup))
    RUNTIME(look_up_value)(g.frame(), g.bindings.valueIndex(op.test), g.valueOf<String>(op.input()),
                           list);
  else if (op.is(Opcode::KeyLookup))
    RUNTIME(table_nodes)(g.bindings.frameWithNodes(), g.valueOf<Table>(op.input()).table,
                         g.valueOf<String>(op.operands[1]), list);
  else
    RUNTIME(load_nodes)(g.bindings.frameWithNodes(), list,
                        g.bindings.variable({std::get<std::string>(op.literal), CellType::Nodes}));
}

List fill(Generator &g, const Op *nodes) {
  ListWriter writer(g.frame());
  if (makesList(*nodes))
    writer.handOver([&] { fillFromRuntime(g, *nodes, writer.list()); });
  else if (nodes->is(Opcode::PositionFilter))
    forEachPosition(g, *nodes, [&](const Node &node, Number position, Number size) {
      g.emitTurn(nodes->regions[0], {node, position, size});
      writer.pushIf(g.valueOf<Bool>(nodes->regions[0].yielded()), node);
    });
  else
    forEach(g, nodes, [&](const Node &node) { writer.push(node); });
  return writer.finish();
}

/// Runs `consume` on the nodes for which the region of a filter holds.
void keepIf(Generator &g, const Op &filter, std::initializer_list<Value> arguments,
            const Consumer &consume) {
  g.emitTurn(filter.regions[0], arguments);
  when(g.valueOf<Bool>(filter.regions[0].yielded()),
       [&] { consume(std::get<Node>(*arguments.begin())); });
}

/// For the operators that neither scan a list nor make one.
void produce(Generator &g, const Op *nodes, const Consumer &consume, Order order) {
  switch (nodes->opcode) {
  case Opcode::Argument:
    return consume(g.valueOf<Node>(nodes));
  case Opcode::Context:
    return consume(g.bindings.node(g.bindings.get(&Frame::context)));
  case Opcode::Filter:
    return forEach(
        g, nodes->input(), [&](const Node &node) { keepIf(g, *nodes, {node}, consume); }, order);
  case Opcode::PositionFilter:
    return forEachPosition(g, *nodes, [&](const Node &node, Number position, Number size) {
      keepIf(g, *nodes, {node, position, size}, consume);
    });
  case Opcode::Slice:
    return forEachInSlice(g, *nodes, consume);
  case Opcode::DistinctValues:
    return forEachDistinct(g, *nodes, consume);
  case Opcode::Walk:
  case Opcode::Step:
    return forEachReached(g, *nodes, consume, order);
  case Opcode::FlatMap:
    return forEachMapped(g, *nodes, consume, order);
  default:
    return; // It is empty.
  }
}

Consumer counting(Generator &g, const Op *nodes, const Consumer &consume) {
  return [&g, nodes, &consume](const Node &node) {
    g.counters.add(nodes, Counter::Rows, 1);
    consume(node);
  };
}

bool isGroup(const Op *nodes) { return nodes->is(Opcode::Argument) && !nodes->isNodeAtHand(); }

/// Whether its nodes are in a list anyway.
bool isListed(const Generator &g, const Op *nodes) {
  return g.isStored(nodes) || nodes->is(Opcode::Stream) || nodes->has(Flag::Dense) ||
         makesList(*nodes) || isGroup(nodes);
}

} // namespace

Collector::Collector(Generator &g)
    : frame_(g.bindings.frameWithNodes()), slot_(g.cleanMarks.take()),
      marks_{once([&] { return RUNTIME(clean_marks)(frame_, *slot_); })}, writer_(frame_) {}

void Collector::addNew(const Node &node) const {
  marks_.add(node.id);
  writer_.push(node);
}

void Collector::add(const Node &node) const {
  when(!has(node), [&] { addNew(node); });
}

List Collector::finish() {
  writer_.handOver([&] { RUNTIME(order_list)(frame_, writer_.list(), marks_.bytes); });
  slot_.reset();
  return writer_.finish();
}

void forEach(Generator &g, const Op *nodes, const Consumer &consume, Order order) {
  if (isListed(g, nodes)) {
    rangeOf(g, nodes).forEach([&](const Node &node) {
      g.counters.add(nodes, Counter::Labels, 1);
      consume(node);
    });
    return;
  }
  if (needsScan(g, nodes)) {
    Scan(g, nodes).forEachBefore(noNode, consume);
    return;
  }
  if (nodes->is(Opcode::Holistic)) {
    forEachMatch(g, *nodes, [&](const Row &row) { consume(row[0].node); });
    return;
  }
  produce(g, nodes, counting(g, nodes, consume), order);
}

bool isPartListed(const Generator &g, const Op *nodes) {
  while (nodes->is(Opcode::RangeFilter) && !g.isStored(nodes))
    nodes = nodes->input();
  return g.isStored(nodes) || nodes->is(Opcode::Stream) || nodes->has(Flag::Dense);
}

void forEachInPart(Generator &g, const Op *nodes, const Consumer &consume) {
  if (isPartListed(g, nodes))
    return partOf(g, nodes, AllColumns).forEach(consume);
  if (g.isFusedSelection(nodes) && !needsScan(g, nodes))
    return forEachInPart(g, nodes->input(), [&](const Node &node) {
      keepIf(g, *nodes, {node}, counting(g, nodes, consume));
    });
  const Op *source = nodes;
  while (g.isFusedSelection(source))
    source = source->input();
  if (!isPartListed(g, source))
    return forEach(g, nodes, consume);
  // The merges below are lazy, so they too do only what this part needs.
  Scan scan(g, nodes);
  scan.forEachIn(g.bindings.partOf(scan.rest()), consume);
}

void withFirst(Generator &g, const Op *nodes, const Consumer &consume) {
  block("first", [&](Label done) {
    forEach(g, nodes, [&](const Node &node) {
      consume(node);
      done.jump();
    });
  });
}

U32 firstId(Generator &g, const Op *nodes) {
  Var<uint32_t> id("first", noNode);
  withFirst(g, nodes, [&](const Node &node) { id.set(node.id); });
  return *id;
}

U32 count(Generator &g, const Op *nodes) {
  if (isDirectStep(g, *nodes) && usesNestingIndex(*nodes))
    return countBefore(g, *nodes, g.valueOf<Node>(nodes->input()));
  if (nodes->has(Flag::Dense) && !g.isStored(nodes))
    return countDensely(g, nodes);
  if (isRange(g, nodes))
    return rangeOf(g, nodes).size();
  Var<uint32_t> total("count", 0);
  forEach(g, nodes, [&](const Node &) { total.add(1); }, Order::Any);
  return *total;
}

Bool exists(Generator &g, const Op *nodes) {
  if (g.isStored(nodes) || isDirectStep(g, *nodes))
    return count(g, nodes) != 0;
  Var<bool> found("found", true);
  block("exists", [&](Label done) {
    Consumer stop = [&](const Node &) { done.jump(); };
    if (nodes->is(Opcode::Union))
      for (const Op *operand : nodes->operands)
        done.jumpIf(exists(g, operand));
    else if (nodes->is(Opcode::FlatMap))
      forEachMapped(g, *nodes, stop, Order::Any);
    else
      forEach(g, nodes, stop, Order::Any);
    found.set(false);
  });
  return *found;
}

List store(Generator &g, const Op *nodes) {
  if (nodes->has(Flag::Dense))
    return storeDensely(g, nodes);
  bool isCollected = makesList(*nodes) && (nodes->is(Opcode::Union) || nodes->is(Opcode::FlatMap));
  List list = isCollected ? collect(g, *nodes) : fill(g, nodes);
  g.counters.raise(nodes, Counter::Entries, list.size);
  if (makesList(*nodes) || nodes->is(Opcode::PositionFilter))
    g.counters.add(nodes, Counter::Rows, list.size);
  return list;
}

List listOf(Generator &g, const Op *nodes) {
  if (g.isStored(nodes))
    return g.valueOf<List>(nodes);
  return nodes->is(Opcode::Stream) ? g.bindings.stream(nodes->test) : store(g, nodes);
}

bool isRange(const Generator &g, const Op *nodes) {
  if (isListed(g, nodes))
    return true;
  if (nodes->is(Opcode::Slice))
    return isRange(g, nodes->input());
  return isDirectStep(g, *nodes);
}

Range rangeOf(Generator &g, const Op *nodes) {
  if (isGroup(nodes))
    return g.valueOf<Range>(nodes);
  if (!g.isStored(nodes) && nodes->is(Opcode::Slice) && isRange(g, nodes))
    return sliceRange(g, *nodes);
  if (isDirectStep(g, *nodes))
    return stepRange(g, *nodes, g.valueOf<Node>(nodes->input()));
  return Range::of(listOf(g, nodes));
}

} // namespace xpathc::codegen
