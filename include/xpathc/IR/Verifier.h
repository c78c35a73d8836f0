// Checks that a plan is well-formed.
#pragma once

#include "xpathc/IR/Op.h"

namespace xpathc::ir {

/// What is wrong with the number and types of `op`'s operands and regions. Empty if nothing is.
std::string checkSignature(const Op &op);

/// What else is wrong with an operator whose signature is right and whose type is inferred.
std::string checkRules(const Op &op);

/// Checks every operator, and that each value is defined before it is used. Throws Error.
void verify(const Plan &plan);

/// Whether the side of each of a semi_join's terms that holds the parents is known not to nest.
bool canMergeWithoutStack(const Op &semiJoin);

/// Whether a semi_join has a form that the flag `dense` can be given to.
bool canJoinDensely(const Op &semiJoin);

} // namespace xpathc::ir
