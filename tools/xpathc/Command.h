// The subcommands.
#pragma once

#include "runtime/Driver/CommonOptions.h"

#include <span>

namespace xpathc::tool {

class Command {
public:
  virtual ~Command() = default;

  virtual void addOptions(OptionParser &parser) = 0;

  /// Throws Error.
  virtual ExitStatus run(std::vector<std::string> operands) = 0;
};

struct CommandInfo {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::string_view examples; ///< Lines of a comment, each followed by a command.
  std::unique_ptr<Command> (*make)();
};

// Each is in the file of its name.
extern const CommandInfo queryCommand;
extern const CommandInfo indexCommand;
extern const CommandInfo outlineCommand;
extern const CommandInfo explainCommand;
extern const CommandInfo compileCommand;
extern const CommandInfo replCommand;
extern const CommandInfo filterCommand;

/// The first is the default.
std::span<const CommandInfo *const> commands();

template <class Kind> std::unique_ptr<Command> make() { return std::make_unique<Kind>(); }

/// Writes to standard output. Throws Error.
ExitStatus printText(std::string_view text);

// Manual.cpp
std::string overview();
std::string helpFor(const CommandInfo &command);
std::string manPage();
std::string completionScript(std::string_view shell);

} // namespace xpathc::tool
