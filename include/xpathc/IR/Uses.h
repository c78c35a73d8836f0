// Who uses each value, and on which loops it depends.
#pragma once

#include "xpathc/IR/Op.h"

#include <unordered_map>

namespace xpathc::ir {

/// A snapshot. It knows nothing of operators that are created later.
class Uses {
public:
  explicit Uses(const Plan &plan);

  std::span<Op *const> usersOf(const Op *op) const { return facts(op).users; }
  bool hasOneUse(const Op *op) const { return usersOf(op).size() == 1; }

  /// Whether a use lies in a loop that the definition is outside of.
  bool isUsedInInnerLoop(const Op *op) const { return facts(op).isUsedInInnerLoop; }

  /// Whether it is used more than once, and so cannot be computed within its user.
  bool isShared(const Op *op) const { return !hasOneUse(op) || isUsedInInnerLoop(op); }

  /// How many loops enclose it. A loop's arguments are inside it.
  unsigned depthOf(const Op *op) const { return facts(op).depth; }

  /// How many loops must enclose it, for the arguments that it depends on. 0 if it has the same
  /// value wherever it runs.
  unsigned neededDepthOf(const Op *op) const;

  /// Whether it depends on the loop at `depth`, counting from 1, and on no other.
  bool dependsOnlyOn(const Op *op, unsigned depth) const {
    return facts(op).loops == Depths{depth};
  }

  /// Whether it depends on the loops around it through its first operand alone.
  bool variesOnlyWithInput(const Op *op) const { return facts(op).variesOnlyWithInput; }

private:
  /// In ascending order.
  using Depths = std::vector<unsigned>;

  struct Facts {
    std::vector<Op *> users;
    Depths loops;
    unsigned depth = 0;
    bool isUsedInInnerLoop = false;
    bool variesOnlyWithInput = false;
  };

  const Facts &facts(const Op *op) const;
  void scan(Op &op, unsigned depth);

  std::unordered_map<const Op *, Facts> facts_;
};

} // namespace xpathc::ir
