// How an object file holds a query. This, Abi.h, Frame.h and the structures that a Frame points to
// are version 1 of the runtime's ABI.
#pragma once

#include "runtime/Kernels/Frame.h"
#include "runtime/Kernels/Manifest.h"

extern "C" {

/// Each query refers to the symbol of its version, so it links only with a runtime that serves it.
extern const char xpathc_abi_1; // NOLINT(readability-identifier-naming)

struct xpathc_query { // NOLINT(readability-identifier-naming)
  const char *abi;
  xpathc::Entry entry;
  const char *name;
  const char *manifest;
  uint64_t manifestSize;
};

} // extern "C"

namespace xpathc {

constexpr std::string_view abiSymbol = "xpathc_abi_1";

/// In an object with a `main`, a query with an Aggregate is followed by its argument, under its own
/// name and this.
constexpr std::string_view batchesSuffix = ".batches";

std::string encodeManifest(Manifest manifest);
Manifest manifestOf(const xpathc_query &query);

} // namespace xpathc
