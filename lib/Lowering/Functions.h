// The function library.
#pragma once

#include "xpathc/IR/Op.h"

#include <array>
#include <string_view>

namespace xpathc::lowering {

struct Function {
  /// How a call becomes operators.
  enum class Form : uint8_t {
    Operator,   ///< One `opcode` on the converted arguments.
    Conversion, ///< Its converted argument.
    Position,
    Last,
    True,
    False,
    Exists,
    Empty,
    Id,
    Lang,
  };

  /// What stands in for a last argument that is left out.
  enum class Default : uint8_t { Nothing, ContextNode, EmptyString };

  static constexpr unsigned manyArguments = UINT32_MAX;

  std::string_view name;
  ir::Type result;
  unsigned minArguments;
  unsigned maxArguments;
  std::array<ir::Type, 2> parameters; ///< The second stands for all after the first.
  Form form;
  ir::Opcode opcode = ir::Opcode::Empty;
  Default missing = Default::Nothing;

  ir::Type parameter(size_t index) const { return parameters[index > 0]; }
};

const Function *findFunction(std::string_view name);

/// Whether a later version of XPath, or XSLT, has a function of this name.
bool isLaterFunction(std::string_view name);

/// The function whose name `name` probably misspells, if any.
const Function *similarFunction(std::string_view name);

} // namespace xpathc::lowering
