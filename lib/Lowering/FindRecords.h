// Finds the records that a query stays within.
#pragma once

#include "lib/Lowering/Checker.h"

namespace xpathc::lowering {

StreamPlan planStreaming(const Checker &checker, const ast::Expr &query,
                         const ast::ExprList &columns);

} // namespace xpathc::lowering
