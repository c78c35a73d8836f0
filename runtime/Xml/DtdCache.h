// Spares the documents of a collection from each parsing the DTD that they share.
#pragma once

#include "runtime/Xml/Dtd.h"

#include <memory>

namespace xpathc {

/// Like `readDtd`, but null in place of nothing. Each thread keeps the last DTD that it read from
/// files, and uses it again if the DOCTYPE and the bytes of those files are the same.
std::shared_ptr<const Dtd> loadDtd(const Chunk &chunk, size_t start, bool standalone,
                                   const DtdAccess &access);

/// The DTD that `access` gives to a document that has no DOCTYPE, or null. A Fault is at
/// `position`.
std::shared_ptr<const Dtd> loadGivenDtd(const DtdAccess &access, size_t position);

} // namespace xpathc
