// Writes under a temporary name, syncs and renames.
#include "runtime/Support/NewFile.h"

#include "xpathc/Error.h"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <random>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace xpathc {

NewFile::NewFile(std::string path, unsigned mode) : path_(std::move(path)) {
  std::error_code ignored;
  if (std::filesystem::is_symlink(path_, ignored) && std::filesystem::exists(path_, ignored))
    path_ = std::filesystem::canonical(path_);
  size_t slash = path_.rfind('/');
  folder_ = slash == std::string::npos ? "." : path_.substr(0, slash + 1);
  temporary_ = folder_ + "/.xpathc-" + std::to_string(std::random_device()()) + ".tmp";
  // A file that has no name until it is whole leaves nothing behind, even after a kill. Naming it
  // takes /proc.
  if (access("/proc/self/fd", F_OK) == 0)
    descriptor_ = open(folder_.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  if (descriptor_ >= 0)
    return;
  descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  if (descriptor_ < 0)
    fail();
  hasName_ = true;
}

NewFile::~NewFile() {
  close(descriptor_);
  if (hasName_)
    unlink(temporary_.c_str());
}

void NewFile::writeAt(uint64_t offset, std::string_view bytes) const {
  while (!bytes.empty()) {
    ssize_t written = pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (written < 0 && errno != EINTR)
      fail();
    offset += std::max<ssize_t>(written, 0);
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void NewFile::commit(bool isDurable) {
  if (struct stat old{}; stat(path_.c_str(), &old) == 0) {
    int status = fchmod(descriptor_, old.st_mode & ACCESSPERMS);
    if (status != 0 && errno != EPERM)
      fail();
  }
  if (isDurable && fsync(descriptor_) != 0)
    fail();
  std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
  if (!hasName_ &&
      linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
    fail();
  hasName_ = true;
  if (rename(temporary_.c_str(), path_.c_str()) != 0)
    fail();
  hasName_ = false;
  if (int folder = isDurable ? open(folder_.c_str(), O_RDONLY | O_CLOEXEC) : -1; folder >= 0) {
    fsync(folder);
    close(folder);
  }
}

void NewFile::fail() const {
  throw Error(Place{path_}, std::string("cannot write this file: ") + std::strerror(errno));
}

} // namespace xpathc
