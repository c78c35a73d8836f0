// Where in any document the nodes of an expression can be.
#pragma once

#include "runtime/Store/PathPattern.h"

#include <set>

namespace xpathc::lowering {

/// It may hold nodes that the expression never gives, and lacks none that it does.
class Reach {
public:
  static Reach root() { return Reach({PathPattern()}); }
  static Reach anywhere();

  Reach() = default;

  /// Along any axis but `following` and `preceding`. Attributes count as children.
  Reach step(Axis axis, const NodeTest &test) const;

  Reach parents() const;
  void add(const Reach &other);

  bool isRoot() const { return paths_ == root().paths_; }

  /// Whether no node of it can contain another.
  bool isFlat() const;

  const std::set<PathPattern> &paths() const { return paths_; }

private:
  explicit Reach(std::set<PathPattern> paths) : paths_(std::move(paths)) {}

  Reach below(Axis axis, const NodeTest &test) const;
  Reach ancestors() const;
  Reach passing(const NodeTest &test) const;
  void add(PathPattern path);

  std::set<PathPattern> paths_;
};

KindSet kindsOf(const PathPattern &path);

} // namespace xpathc::lowering
