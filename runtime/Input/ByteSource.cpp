// Reads bytes from files, standard input and memory.
#include "runtime/Input/ByteSource.h"

#include "xpathc/Error.h"

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace xpathc {
namespace {

/// Copies rather than maps: a mapping would count against the process's memory, and would turn a
/// file that shrinks into a crash.
class FileSource final : public ByteSource {
public:
  explicit FileSource(const std::string &path)
      : name_(displayName(path)), isOwned_(path != "-"),
        descriptor_(isOwned_ ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : STDIN_FILENO) {
    if (descriptor_ < 0)
      fail("cannot open the file", errno);
    struct stat status{};
    if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode))
      size_ = status.st_size;
  }

  FileSource(const FileSource &) = delete;
  FileSource &operator=(const FileSource &) = delete;

  ~FileSource() override {
    if (isOwned_)
      close(descriptor_);
  }

  size_t read(std::span<char> buffer) override {
    while (true) {
      ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0)
        return count;
      if (errno != EINTR)
        fail("cannot read the file", errno);
    }
  }

  uint64_t sizeHint() const override { return size_; }

private:
  [[noreturn]] void fail(const char *what, int code) const {
    throw Error(Place{.file = name_}, what + (": " + std::generic_category().message(code)));
  }

  std::string name_;
  bool isOwned_;
  int descriptor_;
  uint64_t size_ = 0;
};

class MemorySource final : public ByteSource {
public:
  explicit MemorySource(std::string_view bytes) : bytes_(bytes) {}

  size_t read(std::span<char> buffer) override {
    size_t count = bytes_.copy(buffer.data(), buffer.size(), used_);
    used_ += count;
    return count;
  }

  uint64_t sizeHint() const override { return bytes_.size(); }

private:
  std::string_view bytes_;
  size_t used_ = 0;
};

} // namespace

std::unique_ptr<ByteSource> openFile(const std::string &path) {
  return std::make_unique<FileSource>(path);
}

std::string readAll(ByteSource &source) {
  std::string bytes;
  char buffer[4096];
  while (size_t size = source.read(buffer))
    bytes.append(buffer, size);
  return bytes;
}

std::string displayName(const std::string &path) { return path == "-" ? "<stdin>" : path; }

std::unique_ptr<ByteSource> openMemory(std::string_view bytes) {
  return std::make_unique<MemorySource>(bytes);
}

std::string_view PeekableSource::peek(size_t size) {
  while (!exhausted_ && ahead_.size() < used_ + size) {
    size_t filled = ahead_.size();
    ahead_.resize(used_ + size);
    size_t count = source_->read(std::span(ahead_).subspan(filled));
    ahead_.resize(filled + count);
    exhausted_ = count == 0;
  }
  return std::string_view(ahead_).substr(used_, size);
}

size_t PeekableSource::read(std::span<char> buffer) {
  if (used_ == ahead_.size())
    return exhausted_ ? 0 : source_->read(buffer);
  size_t count = ahead_.copy(buffer.data(), buffer.size(), used_);
  used_ += count;
  return count;
}

} // namespace xpathc
