// Runs a plan with counters, to show what each operator did.
#pragma once

#include "xpathc/Engine/Compiler.h"

namespace xpathc {

class Profile {
public:
  /// Runs the query once and drops its results. The code searches one row at a time, so that each
  /// label that it reads is counted.
  Profile(const LoweredQuery &query, const Store &document,
          const std::map<std::string, std::string> &variables = {});

  /// Nothing if the operator has no such counter.
  std::optional<uint64_t> count(const ir::Op &op, Counter counter) const;

private:
  CounterSlots slots_;
  std::vector<uint64_t> counts_;
};

} // namespace xpathc
