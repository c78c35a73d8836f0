// Decompresses gzip, bzip2, xz and zstd, which it knows by their content.
#pragma once

#include "runtime/Input/ByteSource.h"
#include "xpathc/Error.h"

namespace xpathc {

/// The compressed data ends too soon. All that was read before it is sound.
struct CutShortError : Error {
  using Error::Error;
};

/// Input that is not compressed passes through. Members may follow each other, with zeros between
/// and after them. Reading cut or corrupt data throws an Error for the file `name`.
std::unique_ptr<ByteSource> decompress(std::unique_ptr<ByteSource> source, const std::string &name);

} // namespace xpathc
