// The user's own folders, as the XDG Base Directory Specification places them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace xpathc {

enum class UserFolder : uint8_t { Cache, State };

/// Makes the folder `name` in `base` if it is not there. Returns nothing unless it belongs to this
/// user and no one else can use it.
std::optional<std::string> privateFolder(UserFolder base, const std::string &name);

} // namespace xpathc
