// The state that all the operator families share, and the function that each of them exports.
//
// A scalar is computed where it is defined. A set of nodes is computed where it is used, fused into
// its user's loop, unless it is stored: gathered into a list where it is defined.
#pragma once

#include "lib/CodeGen/Counters.h"
#include "xpathc/IR/Uses.h"

namespace xpathc::codegen {

using ir::Flag;
using ir::Op;
using ir::Opcode;

struct Table {
  Ptr<ValueTable> table;
  U32 group;
};

struct Siblings {
  Ptr<SiblingIndex> index;
  List rows;
};

using Value = std::variant<std::monostate, Bool, Number, String, Node, List, Range, Ptr<NodeList>,
                           Table, Siblings, Ptr<NestingIndex>, Ptr<RunningFold>>;

/// Numbers bitmaps so that two which are in use at the same time differ.
class SlotPool {
public:
  /// The number is free again when the last copy of the handle is gone.
  std::shared_ptr<const uint32_t> take();

private:
  std::vector<std::shared_ptr<const uint32_t>> slots_;
};

class Generator {
public:
  Generator(const ir::Plan &plan, const CodeGenOptions &options, GeneratedCode &code);

  void emitPlan(const ir::Plan &plan);

  /// Emits one turn of a loop's body, and calls `use` before that turn's strings are freed.
  void emitTurn(const ir::Region &region, std::initializer_list<Value> arguments,
                const Body &use = {});
  void emitRegion(const ir::Region &region);

  template <class T> T valueOf(const Op *op) const { return std::get<T>(values_.at(op)); }
  const Value &anyValueOf(const Op *op) const { return values_.at(op); }
  void define(const Op *op, Value value) { values_[op] = value; }

  /// Whether its List is already there.
  bool isStored(const Op *op) const;

  /// Whether it is a selection that its user's loop runs, node by node.
  bool isFusedSelection(const Op *op) const;

  Ptr<Frame> frame() const { return bindings.frame(); }

  const CodeGenOptions &options;
  ir::Uses uses;
  Bindings bindings;
  Counters counters;
  SlotPool clearedMarks;
  SlotPool cleanMarks;

  Var<uint32_t> resultCount; ///< How many ids wait in the frame's `results`.
  Label finished;            ///< The end of the run.
  ResultShape shape;

private:
  void emit(const Op &op);
  bool shouldStore(const Op &op);

  std::unordered_map<const Op *, Value> values_;
  std::unordered_map<const Op *, unsigned> fusedSizes_;
};

/// A bitmap that is cleared where this is made.
class ClearedMarks : public Marks {
public:
  explicit ClearedMarks(Generator &g) : ClearedMarks(g, g.clearedMarks.take()) {}

private:
  ClearedMarks(Generator &g, std::shared_ptr<const uint32_t> slot)
      : Marks{RUNTIME(cleared_marks)(g.frame(), *slot)}, slot_(std::move(slot)) {}

  std::shared_ptr<const uint32_t> slot_;
};

enum class Order : uint8_t {
  Document,
  Any, ///< From one node it is the order of the axis.
};

// Sets.cpp
void forEach(Generator &g, const Op *nodes, const Consumer &consume, Order order = Order::Document);
/// For the loop that gives the results: only the frame's part of them, if they are those of a list.
void forEachInPart(Generator &g, const Op *nodes, const Consumer &consume);
/// Whether `partOf` gives that part with no loop over nodes.
bool isPartListed(const Generator &g, const Op *nodes);
void withFirst(Generator &g, const Op *nodes, const Consumer &consume);
U32 firstId(Generator &g, const Op *nodes); ///< Or `noNode`.
U32 count(Generator &g, const Op *nodes);
Bool exists(Generator &g, const Op *nodes);
List listOf(Generator &g, const Op *nodes);
Range rangeOf(Generator &g, const Op *nodes);
bool isRange(const Generator &g, const Op *nodes); ///< Whether `rangeOf` copies nothing.
List store(Generator &g, const Op *nodes);

/// Gathers nodes that come in any order, and maybe more than once.
class Collector {
public:
  explicit Collector(Generator &g);

  Bool has(const Node &node) const { return marks_.has(node.id); }
  void addNew(const Node &node) const;
  void add(const Node &node) const;
  List finish();

private:
  Ptr<Frame> frame_;
  std::shared_ptr<const uint32_t> slot_;
  Marks marks_;
  ListWriter writer_;
};

// Dense.cpp
List storeDensely(Generator &g, const Op *nodes);
U32 countDensely(Generator &g, const Op *nodes);
/// The frame's part of the set. Only `columns` may be read.
Range partOf(Generator &g, const Op *nodes, ColumnSet columns);

// Navigation.cpp
void forEachReached(Generator &g, const Op &move, const Consumer &consume, Order order);

// Walk.cpp
/// The nodes on the axis, in its order. Unless `tested`, they need not pass the node test.
void walkFrom(Generator &g, const Op &walk, const Node &from, bool tested, const Consumer &consume);

// Step.cpp
void stepFrom(Generator &g, const Op &step, const Node &from, const Consumer &consume, Order order);
Range stepRange(Generator &g, const Op &step, const Node &from);
U32 countBefore(Generator &g, const Op &step, const Node &from);
/// `count` nodes of a step through a nesting index, after the nearest `skip`.
Range rangeBefore(Generator &g, const Op &step, const Node &from, U32 skip, U32 count);
List ancestorsOfAll(Generator &g, const Op &step);
/// The parent of a node of `nodes`, or `noNode` if the node can have no siblings.
U32 siblingsParent(Generator &g, const Op *nodes, const Node &node);
Value emitIndex(Generator &g, const Op &index);
/// Whether it is a step from the node at hand, which takes no loop to count or to slice.
bool isDirectStep(const Generator &g, const Op &op);
bool usesNestingIndex(const Op &step);

// Positions.cpp
using PositionConsumer = std::function<void(const Node &, Number position, Number size)>;
/// The input of a position_filter or a for_each, with what its region takes.
void forEachPosition(Generator &g, const Op &loop, const PositionConsumer &consume);
void forEachInSlice(Generator &g, const Op &slice, const Consumer &consume);
Range sliceRange(Generator &g, const Op &slice);

// Scalars.cpp
Value emitScalar(Generator &g, const Op &op);
String stringValueOf(Generator &g, const Op *nodes, const Node &node);

// Strings.cpp
Value emitStringOp(Generator &g, const Op &op);
Bool equalStrings(Generator &g, const Op &comparison);
bool makesString(const Op &op);

// Branches.cpp
Value emitBranches(Generator &g, const Op &op);

// Tables.cpp
Value emitTableOp(Generator &g, const Op &op);
void forEachDistinct(Generator &g, const Op &distinct, const Consumer &consume);

// Rows.cpp
void emitRowLoop(Generator &g, const Op &loop);

// Output.cpp
void emitOutput(Generator &g, const Op &op);
void flushResults(Generator &g);

// Manifest.cpp
CellType cellTypeOf(const Op *value);

} // namespace xpathc::codegen
