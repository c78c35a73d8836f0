// The grammar from which queries are drawn. Each rule also says how the oracle spells it.
#pragma once

#include <map>
#include <string_view>
#include <vector>

namespace xpathc::differential {

struct Rule {
  unsigned weight;

  /// `%symbol` stands for a phrase drawn from that symbol's rules, and `%1` repeats the first such.
  std::string_view text;

  /// The same in the oracle's dialect (see Oracle.h), where that differs from `text`.
  std::string_view oracle = {};
};

/// A symbol's first rule must lead to an end, as a phrase that has grown too deep takes that one.
/// The symbols `name`, `childPath` and `variable` depend on the case, and so have no rules.
using Grammar = std::map<std::string_view, std::vector<Rule>>;

const Grammar &grammar();

} // namespace xpathc::differential
