// The IR's operators and values.
#pragma once

#include "runtime/Store/NodeTest.h"

#include <deque>
#include <functional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace xpathc::ir {

enum class Type : uint8_t {
  None,
  Nodes, ///< Distinct nodes in document order.
  Node,  ///< Exactly one node. Accepted wherever Nodes is.
  Bool,
  Number,
  String,
  Index,
  Table,
  Rows, ///< Distinct tuples. `columnsOf` says what they hold and how they are ordered.
  Any,  ///< In signatures only.
  More, ///< In signatures only.
};

inline bool holdsNodes(Type type) { return type == Type::Nodes || type == Type::Node; }
inline bool isScalar(Type type) { return type >= Type::Bool && type <= Type::String; }

enum class Opcode : uint8_t {
#define OP(name, ...) name,
#include "xpathc/IR/Ops.def"
};

enum class Comparison : uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };

/// The comparison that holds with the operands swapped.
Comparison mirrored(Comparison comparison);

enum class Flag : uint8_t {
  Flat,         ///< stream, path_filter: statistics show that no node contains another.
  Sparse,       ///< label_filter: few labels pass, so they are tested a vector at a time.
  Stackless,    ///< semi_join: its parents do not nest, so a merge needs no stack or bitmap.
  Marks,        ///< semi_join: parents go into a bitmap beforehand, in place of a stack.
  GallopKept,   ///< semi_join: exponential search skips in the first operand.
  GallopOther,  ///< semi_join: exponential search skips in the other operands.
  IfOverflow,   ///< semi_join: a label_filter has settled it, but for nodes whose label is 0.
  PerParent,    ///< position_filter, key_table: each parent's children are a group of their own.
  Reverse,      ///< position_filter, slice: positions count from the last node.
  Least,        ///< running: it keeps the least number, and not the sum.
  Greatest,     ///< running: it keeps the greatest.
  Numeric,      ///< key_table: keys are compared as numbers.
  Directory,    ///< walk: children come from the child directory.
  ByDescendant, ///< partial_join: StackTreeDesc, and not StackTreeAnc.
  Secondary,    ///< partial_join: the axis is tested on a hidden column, which is then dropped.
  Outer,        ///< partial_join: each row is kept, with all its partners in one cell.
  TwigStack,    ///< holistic: TwigStackPrime.
  TwigPrime,    ///< holistic: TwigPrime.
  IndexTree,    ///< holistic: Barbay's search.
  Dense,        ///< A selection settles a whole list in vector loops.
};

class FlagSet {
public:
  constexpr FlagSet() = default;
  constexpr FlagSet(std::initializer_list<Flag> flags) {
    for (Flag flag : flags)
      add(flag);
  }

  constexpr bool has(Flag flag) const { return bits_ >> static_cast<int>(flag) & 1; }
  constexpr void add(Flag flag) { bits_ |= 1U << static_cast<int>(flag); }
  constexpr bool empty() const { return bits_ == 0; }

private:
  uint32_t bits_ = 0;
};

/// One alternative of a semi_join or a label_filter, which keep a node if any alternative holds.
struct Term {
  bool negated = false;
  Axis axis = Axis::Child; ///< semi_join: leads from the kept node to a node of the next operand.
  NodeTest child;          ///< label_filter: the name of a child or attribute.
};

/// A node of a twig pattern. The nodes are in preorder, and each takes its candidates from the
/// operand of the same index.
struct PatternNode {
  enum class Role : uint8_t {
    Hidden, ///< It only has to exist.
    Output, ///< A column.
    Group,  ///< A column that holds all its matches, or none, as `let` binds them.
  };

  static constexpr uint32_t noParent = UINT32_MAX;
  static constexpr uint32_t lastPosition = UINT32_MAX;

  uint32_t parent = noParent;
  Axis axis = Axis::Descendant; ///< From its parent: child or descendant.
  Role role = Role::Hidden;
  uint32_t position = 0;        ///< If not 0, where it stands among its siblings that match so far.
  bool followsPosition = false; ///< Its parent's position is counted without regard to it.
};

/// Between two children of one pattern node: `axis` leads from `kept` to `other`.
struct OrderEdge {
  uint32_t kept = 0;
  uint32_t other = 0;
  Axis axis = Axis::Following;
  /// This is `kept << other`, between two outputs. It only filters: rows must still be tested.
  bool comparesStarts = false;
};

/// A holistic join's code grows with the square of this, and each child takes a bit of a word.
constexpr size_t maxPatternSize = 24;

/// Both ends are included.
struct Interval {
  uint32_t first = 0;
  uint32_t last = 0;
};

using Literal = std::variant<bool, double, std::string>;

/// What is known of a set of nodes before it is computed.
struct Properties {
  NodeTest test;       ///< Every node passes it.
  bool flat = false;   ///< No node contains another.
  bool single = false; ///< There is one node at most.
  bool atomic = false; ///< The nodes stand for their string values.

  bool mayBe(KindSet kinds) const { return test.kinds & kinds; }

  /// Whether none is an attribute, a namespace node or the root, which have no siblings.
  bool areAllChildren() const { return !mayBe(anyKind & ~childKinds); }
};

struct Op;

/// A list of operators that its owner runs once, conditionally, or for each node.
struct Region {
  std::vector<Op *> arguments;
  std::vector<Op *> ops;

  /// The operand of its final yield.
  Op *yielded() const;
};

/// An operator, which is also the value that it defines. Its Payload says which of the fields
/// after `regions` it uses.
struct Op {
  Opcode opcode = Opcode::Empty;
  Type type = Type::None;
  std::vector<Op *> operands;
  std::vector<Region> regions;

  FlagSet flags;
  Axis axis = Axis::Self;
  Comparison comparison = Comparison::Equal;
  NodeTest test;
  Literal literal;
  std::vector<Term> terms;
  std::vector<Interval> ranges;
  std::vector<PatternNode> pattern;
  std::vector<OrderEdge> orders; ///< An edge comes after those that its `other` is kept by.

  Properties properties; ///< Derived from all the above by `infer`.

  bool is(Opcode other) const { return opcode == other; }
  bool has(Flag flag) const { return flags.has(flag); }
  /// Whether it is the one node that a loop is at.
  bool isNodeAtHand() const { return is(Opcode::Argument) && type == Type::Node; }
  Op *input() const { return operands[0]; }

  /// Its value, if it is a constant of this type.
  template <class T> const T *constant() const {
    return is(Opcode::Constant) ? std::get_if<T>(&literal) : nullptr;
  }
};

inline Op *Region::yielded() const { return ops.back()->input(); }

/// A whole query. It owns its operators, including those that passes have dropped.
class Plan {
public:
  Plan() = default;
  Plan(Plan &&) noexcept = default;
  Plan &operator=(Plan &&) noexcept = default;

  Op *allocate(Op op) { return &storage_.emplace_back(std::move(op)); }

  Region body;

private:
  std::deque<Op> storage_;
};

/// Visits the operators in order, each before those in its regions.
void forEachOp(const Region &region, const std::function<void(Op &)> &visit);

} // namespace xpathc::ir
