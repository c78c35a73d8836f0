// Draws plans for Graphviz.
#pragma once

#include "xpathc/IR/Text.h"

namespace xpathc::ir {

/// Two pictures in one graph: the twigs that `lowered` asks for, and the operators of `plan`.
std::string drawDot(const Plan &lowered, const Plan &plan, const Annotator &annotate = {});

} // namespace xpathc::ir
