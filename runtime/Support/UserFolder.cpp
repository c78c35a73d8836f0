// Finds, makes and checks a private folder.
#include "runtime/Support/UserFolder.h"

#include <cstdlib>

#include <sys/stat.h>
#include <unistd.h>

namespace xpathc {
namespace {

/// Empty unless it is absolute.
std::string pathIn(const char *variable) {
  const char *value = std::getenv(variable);
  return value && value[0] == '/' ? value : "";
}

/// It stops at another user's folder, as HOME is under sudo: its owner could swap what is in it.
bool makeFolders(const std::string &path) {
  for (size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    std::string folder = path.substr(0, end);
    if (access(folder.c_str(), F_OK) != 0)
      mkdir(folder.c_str(), S_IRWXU);
    struct stat status{};
    if (stat(folder.c_str(), &status) != 0 || (status.st_uid != geteuid() && status.st_uid != 0))
      return false;
  }
  return true;
}

} // namespace

std::optional<std::string> privateFolder(UserFolder base, const std::string &name) {
  bool isCache = base == UserFolder::Cache;
  std::string path = pathIn(isCache ? "XDG_CACHE_HOME" : "XDG_STATE_HOME");
  if (path.empty() && pathIn("HOME").empty())
    return std::nullopt;
  if (path.empty())
    path = pathIn("HOME") + (isCache ? "/.cache" : "/.local/state");
  path += "/" + name;

  struct stat status{};
  bool isPrivate = makeFolders(path) && lstat(path.c_str(), &status) == 0 &&
                   S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
                   (status.st_mode & (S_IRWXG | S_IRWXO)) == 0;
  return isPrivate ? std::optional(path) : std::nullopt;
}

} // namespace xpathc
