// The text form of the IR, which reads back to the same plan.
#pragma once

#include "xpathc/IR/Op.h"

#include <unordered_map>

namespace xpathc::ir {

/// Gives a comment for the end of an operator's line, or nothing.
using Annotator = std::function<std::string(const Op &)>;

std::string print(const Plan &plan, const Annotator &annotate = {});

/// Each operator as it is printed, without its type and its regions.
std::unordered_map<const Op *, std::string> describeOps(const Plan &plan);

/// Parses and verifies. Throws Error with the place of the first mistake.
Plan parse(std::string_view text, std::string_view file);

} // namespace xpathc::ir
