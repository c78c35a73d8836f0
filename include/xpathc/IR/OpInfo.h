// What each opcode takes and gives, and how its parts are spelled.
#pragma once

#include "xpathc/IR/Op.h"

#include <array>
#include <string_view>

namespace xpathc::ir {

/// Which constant parts an operator has.
enum class Payload : uint8_t {
  None,
  Test,
  Axis,
  AxisAndTest,
  Comparison,
  Literal,
  Ranges,
  LabelTerms,
  JoinTerms,
  Pattern,
};

struct OpInfo {
  std::string_view mnemonic;
  Type result;
  Payload payload;
  std::array<Type, 4> operands; ///< Padded with None.
};

struct RegionShape {
  static constexpr int anyCount = -1;

  int count = 0;
  std::vector<Type> arguments;
  Type yields = Type::None;
};

const OpInfo &infoOf(Opcode opcode);
RegionShape regionShapeOf(const Op &op);
FlagSet allowedFlagsOf(Opcode opcode);

/// Whether its regions can run more than once each time that it runs.
inline bool isLoop(const Op &op) { return !op.regions.empty() && !op.regions[0].arguments.empty(); }

/// Whether it tests the columns that only a stream has.
inline bool isStreamFilter(const Op &op) {
  return op.opcode >= Opcode::RangeFilter && op.opcode <= Opcode::LabelFilter;
}

/// Whether it gives a value of the first node of a set.
inline bool readsFirstNode(const Op &op) {
  return op.opcode >= Opcode::Rank && op.opcode <= Opcode::NamespaceUri;
}

inline bool isStringFunction(const Op &op) {
  return op.opcode >= Opcode::Concat && op.opcode <= Opcode::Replace;
}

/// Whether it keeps each node of its input, or not, whatever the other nodes are. Such operators
/// commute, and a chain of them runs as one loop.
bool isSelection(const Op &op);

/// Sets the type and the properties of `op` from its operands and regions.
void infer(Op &op);

/// Sets the properties of the arguments of `op`'s regions.
void inferArguments(Op &op);

// clang-format off
inline constexpr std::string_view typeNames[] = {
    "nothing", "nodes", "node", "bool", "number", "string", "index", "table", "rows"};
inline constexpr std::string_view comparisonNames[] = {"eq", "ne", "lt", "le", "gt", "ge"};
inline constexpr std::string_view roleNames[] = {"", "out", "let"};
inline constexpr std::string_view flagNames[] = {
    "flat", "sparse", "stackless", "marks", "gallop_kept", "gallop_other", "if_overflow",
    "per_parent", "reverse", "least", "greatest", "numeric", "directory", "by_descendant",
    "secondary", "outer", "twig_stack", "twig_prime", "index_tree", "dense"};
// clang-format on

inline constexpr std::string_view mnemonics[] = {
#define OP(name, mnemonic, ...) mnemonic,
#include "xpathc/IR/Ops.def"
};

inline std::string spelling(Type type) { return std::string(typeNames[static_cast<int>(type)]); }

} // namespace xpathc::ir
