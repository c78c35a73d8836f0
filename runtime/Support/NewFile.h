// Replaces a file all at once, or not at all.
#pragma once

#include <cstdint>
#include <string>

namespace xpathc {

/// What is written goes to a temporary file beside `path`, which is gone if `commit` is not
/// reached. A link is followed, and an old file's permissions are kept. Its functions throw Error.
class NewFile {
public:
  explicit NewFile(std::string path, unsigned mode = 0666);
  NewFile(const NewFile &) = delete;
  ~NewFile();

  void writeAt(uint64_t offset, std::string_view bytes) const;

  /// Renames it to `path`. If `isDurable`, a crash at any moment leaves the old file or the new.
  void commit(bool isDurable);

private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::string folder_;
  std::string temporary_;
  int descriptor_ = -1;
  bool hasName_ = false;
};

} // namespace xpathc
