// Writes an index file, one document at a time.
#pragma once

#include "runtime/Index/Format.h"
#include "runtime/Store/Store.h"
#include "runtime/Support/NewFile.h"

namespace xpathc {

/// Holds no document after adding it, so a collection may be larger than memory.
class IndexWriter {
public:
  /// All of a document's sections. Any number of threads may prepare documents at once.
  class Document {
  public:
    /// The store has all its nodes, and must outlive this.
    explicit Document(const Store &store);

  private:
    friend IndexWriter;

    void set(index::Section section, std::string_view bytes);
    void indexValues(const Store &store);

    index::Contents contents_;
    std::array<std::string_view, std::tuple_size_v<decltype(contents_.sections)>> bytes_;
    Column<uint64_t> streamChecksums_;
    Column<index::Extent> valueExtents_;
    Column<uint32_t> valueWords_;
    Column<char> lines_;
  };

  explicit IndexWriter(const std::string &path) : file_(path) {}

  void add(const Document &document);

  /// Only now does the file at the path change.
  void finish();

private:
  uint64_t append(std::string_view bytes);
  void flush();

  NewFile file_;
  uint64_t written_ = sizeof(index::Header);
  std::string pending_;
  Column<index::Extent> directory_;
};

} // namespace xpathc
