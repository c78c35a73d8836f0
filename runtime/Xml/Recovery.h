// Reads what can be read of a document that the scanner has refused.
#pragma once

#include "runtime/Store/NodeTable.h"
#include "runtime/Xml/Chunk.h"
#include "runtime/Xml/DtdFiles.h"
#include "runtime/Xml/Encoding.h"

#include <optional>

namespace xpathc {

/// Keeps a copy of a document as it is scanned, since a pipe cannot be read a second time.
class Recovery {
public:
  /// Takes over `input.bytes`, and leaves in their place a source that must not outlive it.
  explicit Recovery(DecodedInput &input);

  /// Reads the rest of the input, and then the whole document. Returns nothing if that has no
  /// element. Throws Error.
  std::optional<NodeTable> read(const Projection &projection, const DtdAccess &dtdAccess);

private:
  class Recorder final : public ByteSource {
  public:
    Recorder(std::unique_ptr<ByteSource> source, std::string_view skipped);

    size_t read(std::span<char> buffer) override;
    uint64_t sizeHint() const override { return source_->sizeHint(); }

    /// All of the input, or nothing if it is past the limit.
    std::optional<Column<char>> takeAll();

  private:
    std::unique_ptr<ByteSource> source_;
    std::optional<Column<char>> copy_;
  };

  Chunk takeDocument();

  std::string name_;
  Recorder recorder_;
};

} // namespace xpathc
