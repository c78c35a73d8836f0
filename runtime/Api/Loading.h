// What the library's ways of reading have in common.
#pragma once

#include "runtime/Driver/Inputs.h"
#include "xpathc/Document.h"

namespace xpathc::detail {

/// What errors call a document that is in memory.
constexpr const char *nameOfText = "<text>";

ReadOptions readOptions(const LoadOptions &options);

/// Throws Error unless `inputs`, which are those at `path`, are one document.
void expectOneDocument(const Inputs &inputs, const std::string &path);

Document loadDocument(Inputs &inputs, size_t number, const LoadOptions &options);

} // namespace xpathc::detail
