// Chooses between Index-Filter and the automaton.
#pragma once

#include "runtime/Filter/PrefixTree.h"
#include "runtime/Store/Store.h"

namespace xpathc::filter {

/// The alphabet must know the document's tags.
bool isIndexFilterFaster(const PrefixTree &tree, const Alphabet &alphabet, const Store &store);

} // namespace xpathc::filter
