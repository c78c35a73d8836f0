// Turns bytes in some encoding into UTF-8.
#pragma once

#include "runtime/Input/ByteSource.h"

namespace xpathc {

/// Stands in the output for bytes that do not fit the encoding. It never occurs in UTF-8, so
/// whoever checks the output finds it, and knows the line and column, which a transcoder does not.
constexpr char undecodableByte = '\xFF';

/// Whether `encoding` is a name of UTF-8. Case does not matter.
bool isUtf8(std::string_view encoding);

/// Returns null if the encoding is not supported. UTF-8 passes through unchecked.
std::unique_ptr<ByteSource> transcodeToUtf8(std::unique_ptr<ByteSource> source,
                                            std::string_view encoding);

} // namespace xpathc
