// Asks Linux for each of the limits on memory.
#include "runtime/Support/Memory.h"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <optional>

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

namespace xpathc {
namespace {

constexpr uint64_t unlimited = UINT64_MAX;
constexpr uint64_t kilobyte = 1024;

/// Empty if it cannot be read.
std::string readSmallFile(const std::string &path) {
  int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return {};
  char buffer[8192];
  ssize_t size = read(descriptor, buffer, sizeof buffer);
  close(descriptor);
  return {buffer, static_cast<size_t>(std::max<ssize_t>(size, 0))};
}

/// The rest of the first line that has `key`.
std::string_view restAfter(std::string_view text, std::string_view key) {
  size_t start = text.find(key);
  text = start == std::string_view::npos ? "" : text.substr(start + key.size());
  return text.substr(0, text.find('\n'));
}

std::optional<uint64_t> numberAfter(std::string_view text, std::string_view key) {
  text = restAfter(text, key);
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  uint64_t number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc())
    return std::nullopt;
  return number;
}

uint64_t leftOf(uint64_t limit, uint64_t used) { return limit - std::min(limit, used); }

uint64_t leftByMachine() {
  std::string facts = readSmallFile("/proc/meminfo");
  std::optional<uint64_t> memory = numberAfter(facts, "MemAvailable:");
  return memory ? (*memory + numberAfter(facts, "SwapFree:").value_or(0)) * kilobyte : unlimited;
}

/// Each group from the process's own up to the root may have a limit. What a group uses is not
/// taken off, as most of that is the page cache, which gives way.
uint64_t leftByGroups(const std::string &mount, std::filesystem::path group, const char *file) {
  uint64_t left = unlimited;
  for (;; group = group.parent_path()) {
    std::string limit = readSmallFile(mount + (group / file).native());
    left = std::min(left, numberAfter(limit, "").value_or(unlimited));
    if (!group.has_relative_path())
      return left;
  }
}

uint64_t leftByLimit(int resource, std::string_view usageKey) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return unlimited;
  uint64_t used = numberAfter(readSmallFile("/proc/self/status"), usageKey).value_or(0);
  return leftOf(limit.rlim_cur, used * kilobyte);
}

} // namespace

uint64_t availableMemory() {
  std::string groups = readSmallFile("/proc/self/cgroup");
  return std::min({leftByMachine(),
                   leftByGroups("/sys/fs/cgroup/", restAfter(groups, "0::"), "memory.max"),
                   leftByGroups("/sys/fs/cgroup/memory/", restAfter(groups, ":memory:"),
                                "memory.limit_in_bytes"),
                   leftByLimit(RLIMIT_AS, "VmSize:"), leftByLimit(RLIMIT_DATA, "VmData:")});
}

} // namespace xpathc
