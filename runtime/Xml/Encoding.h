// Finds out how a document is encoded.
#pragma once

#include "runtime/Input/ByteSource.h"
#include "runtime/Xml/ReadOptions.h"

namespace xpathc {

struct DecodedInput {
  std::string name;                  ///< For messages.
  std::string encoding;              ///< The one that the bytes came in.
  std::unique_ptr<ByteSource> bytes; ///< UTF-8, not yet checked, without a byte order mark.
  std::string skippedSpace;          ///< What stood before the declaration, and is not in `bytes`.
};

/// Goes by the options, the byte order mark and the XML declaration, in that order. Throws Error,
/// also for a file that is plainly not XML.
DecodedInput decodeDocument(std::unique_ptr<ByteSource> source, const std::string &name,
                            const ReadOptions &options);

/// The same for a file of a DTD, which need not start with markup.
DecodedInput decodeDtd(std::unique_ptr<ByteSource> source, const std::string &name, bool strict);

} // namespace xpathc
