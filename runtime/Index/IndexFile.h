// Opens an index file, and the documents in it, without parsing.
#pragma once

#include "runtime/Index/Format.h"
#include "runtime/Store/Store.h"

namespace xpathc {

/// Thread-safe. It lasts as long as any of its documents. Its functions throw Error, with its name,
/// if it is damaged, cut or from a newer release.
class IndexFile : public std::enable_shared_from_this<IndexFile> {
public:
  /// Maps the file. Null if it is no index.
  static std::shared_ptr<IndexFile> open(const std::string &path);

  /// For an index that came through a pipe.
  static std::shared_ptr<IndexFile> adopt(Column<char> bytes, std::string name);

  ~IndexFile();

  size_t documentCount() const { return directory_.size(); }
  uint64_t size() const { return bytes_.size(); }
  std::unique_ptr<Store> document(size_t number) const;

  /// The bytes, if they are within the file. `checked` also compares their checksum.
  std::string_view slice(const index::Extent &extent) const;
  std::string_view checked(const index::Extent &extent) const;

  /// Throws unless it holds.
  void expect(bool holds) const;

private:
  explicit IndexFile(std::string name) : name_(std::move(name)) {}
  void readHeader();

  std::string name_;
  std::string_view bytes_;
  Column<char> owned_;
  std::span<const index::Extent> directory_;
};

} // namespace xpathc
