// Finds out how a document is encoded.
#pragma once

#include "runtime/Input/ByteSource.h"

namespace xpathc {

struct DecodedInput {
  std::string name;                  ///< For messages.
  std::string encoding;              ///< The one that the bytes came in.
  std::unique_ptr<ByteSource> bytes; ///< UTF-8, not yet checked, without a byte order mark.
};

/// Goes by the byte order mark and the XML declaration. Throws Error.
DecodedInput decodeDocument(std::unique_ptr<ByteSource> source, const std::string &name);

} // namespace xpathc
