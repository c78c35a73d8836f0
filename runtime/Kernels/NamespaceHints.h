// What can be wrong with the namespaces of a query's names, in one document.
#pragma once

#include "runtime/Kernels/Manifest.h"

namespace xpathc {

/// Throws Error for a prefix that neither the options nor the document element bind.
void checkPrefixes(std::span<const NameUse> names, const NodeTable &nodes, const std::string &file);

/// Notes on the names that match nothing only because of their namespace.
std::vector<Error> namespaceHints(std::span<const NameUse> names, const NodeTable &nodes,
                                  const std::string &file);

} // namespace xpathc
