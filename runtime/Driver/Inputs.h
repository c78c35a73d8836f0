// The documents that the names on a command line stand for.
#pragma once

#include "runtime/Store/Store.h"
#include "runtime/Xml/Reader.h"

#include <exception>

namespace xpathc {

class IndexFile;

class Inputs {
public:
  /// Each name is a file, an index, a folder, or "-" for standard input. One that cannot be read
  /// counts as a document, which fails to load.
  explicit Inputs(std::span<const std::string> names);
  ~Inputs();

  size_t count() const { return count_; }
  uint64_t bytes() const { return bytes_; } ///< Pipes count for nothing.
  bool areAllIndexes() const;

  bool isPipe(size_t number) const { return inputs_[inputOf(number)].isPipe; }

  /// The bytes of the file that a document is read from. 0 for a pipe or an index.
  uint64_t bytesOf(size_t number) const;

  /// A generous guess at the memory that a document takes. UINT64_MAX for a pipe.
  uint64_t memoryBound(size_t number) const;
  uint64_t largestMemoryBound() const;

  /// Opens a document that is XML, or returns null if it is in an index. Throws Error.
  std::unique_ptr<ByteSource> openXml(size_t number,
                                      const std::function<void(uint64_t)> &onRead = {});
  const std::string &pathOf(size_t number) const;

  /// Each document may be loaded once, by any thread. `onRead` is told the bytes of each read from
  /// its file. Throws Error.
  std::unique_ptr<Store> load(size_t number, const ReadOptions &options,
                              const std::function<void(uint64_t)> &onRead = {});

private:
  struct Input {
    std::string path;
    uint64_t bytes = 0;
    size_t firstDocument = 0;
    std::shared_ptr<IndexFile> index;
    std::unique_ptr<ByteSource> opened; ///< For a pipe, whose first bytes have been read.
    std::exception_ptr failure;
    bool isPipe = false;

    uint64_t memoryBound() const;
  };

  void addName(const std::string &path);
  void addFile(const std::string &path);
  void addFolder(const std::string &path);
  void addUnseekable(const std::string &path);
  void add(Input input);
  size_t inputOf(size_t number) const;

  std::vector<Input> inputs_;
  size_t count_ = 0;
  uint64_t bytes_ = 0;
};

} // namespace xpathc
