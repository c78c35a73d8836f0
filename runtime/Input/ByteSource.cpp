// Reads bytes from files, standard input and memory.
#include "runtime/Input/ByteSource.h"

#include "xpathc/Error.h"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace xpathc {
namespace {

[[noreturn]] void fail(const std::string &name, const char *what, int code) {
  throw Error(Place{.file = name}, what + (": " + std::generic_category().message(code)));
}

/// Copies rather than maps: a mapping would count against the process's memory, and would turn a
/// file that shrinks into a crash.
class FileSource final : public ByteSource {
public:
  FileSource(const std::string &path, int descriptor)
      : name_(displayName(path)), isOwned_(path != "-"), descriptor_(descriptor) {
    struct stat status{};
    isRegular_ = fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
    size_ = isRegular_ ? status.st_size : 0;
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
        fail(name_, "cannot read the file", errno);
    }
  }

  uint64_t sizeHint() const override { return size_; }

  bool awaitBytes(int milliseconds) override {
    pollfd readable{descriptor_, POLLIN, 0};
    return isRegular_ || poll(&readable, 1, milliseconds) != 0;
  }

  bool isRegular() const { return isRegular_; }

private:
  std::string name_;
  bool isOwned_;
  int descriptor_;
  bool isRegular_;
  uint64_t size_;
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

class BorrowedSource final : public ByteSource {
public:
  explicit BorrowedSource(ByteSource &source) : source_(source) {}

  size_t read(std::span<char> buffer) override { return source_.read(buffer); }
  uint64_t sizeHint() const override { return source_.sizeHint(); }
  bool awaitBytes(int milliseconds) override { return source_.awaitBytes(milliseconds); }
  void verifyRest() override { source_.verifyRest(); }

private:
  ByteSource &source_;
};

} // namespace

std::unique_ptr<ByteSource> openFile(const std::string &path) {
  int descriptor = path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    fail(path, "cannot open the file", errno);
  return std::make_unique<FileSource>(path, descriptor);
}

std::unique_ptr<ByteSource> openRegularFile(const std::string &path) {
  // Merely opening a device can have an effect.
  struct stat status{};
  if (lstat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode))
    return nullptr;
  // The flags and the second check are for a file that is replaced in the meantime.
  int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
  if (descriptor < 0)
    return nullptr;
  auto file = std::make_unique<FileSource>(path, descriptor);
  return file->isRegular() ? std::move(file) : nullptr;
}

std::unique_ptr<ByteSource> borrow(ByteSource &source) {
  return std::make_unique<BorrowedSource>(source);
}

std::string readAll(ByteSource &source, size_t limit) {
  std::string bytes;
  char buffer[16 << 10];
  while (bytes.size() < limit) {
    size_t size = source.read({buffer, std::min(sizeof buffer, limit - bytes.size())});
    if (size == 0)
      break;
    bytes.append(buffer, size);
  }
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
    size_t count = source().read(std::span(ahead_).subspan(filled));
    ahead_.resize(filled + count);
    exhausted_ = count == 0;
  }
  return std::string_view(ahead_).substr(used_, size);
}

size_t PeekableSource::read(std::span<char> buffer) {
  if (used_ == ahead_.size())
    return exhausted_ ? 0 : source().read(buffer);
  size_t count = ahead_.copy(buffer.data(), buffer.size(), used_);
  used_ += count;
  return count;
}

} // namespace xpathc
