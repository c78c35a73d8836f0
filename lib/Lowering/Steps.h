// A path's steps in the form that the IR takes.
#pragma once

#include "lib/Lowering/Checker.h"

namespace xpathc::lowering {

using Predicates = std::span<const ast::ExprPtr>;

/// Attribute and namespace steps become child steps with a test of their kind, `.` is dropped, and
/// `//` is folded into a child step that follows it, which makes a descendant step.
struct Step {
  Axis axis = Axis::Child;
  NodeTest test;
  const ast::Expr *expression = nullptr; ///< If set, `axis` and `test` mean nothing.
  Predicates predicates;

  /// Positions count among the children of each node's own parent, and not from the context node.
  bool countsPerParent = false;

  /// This is descendant-or-self::node() from what may be an attribute. It takes that attribute, but
  /// none of those in an element's range, which no one node test can say.
  bool mayStayOnAttribute = false;

  const ast::Step *written = nullptr; ///< The last of those that it stands for.
};

std::vector<Step> normalizeSteps(const Checker &checker, const ast::Path &path,
                                 KindSet contextKinds);

/// The first predicate that depends on a position, or null.
const ast::Expr *findPositional(const Checker &checker, Predicates predicates);

/// Whether a node's position depends on the context node that it is reached from.
bool countsFromContext(const Checker &checker, const Step &step);

} // namespace xpathc::lowering
