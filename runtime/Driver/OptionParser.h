// Declares a command's options and parses them. It hides CLI11, whose headers are slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI { // NOLINT(readability-identifier-naming)
class App;
}

namespace xpathc {

/// What help texts, the man page and shell completion are made from.
struct OptionHelp {
  std::vector<std::string> names;
  std::string value; ///< A placeholder such as FILE, choices as in "a|b", or empty for a flag.
  std::string text;
  std::string group;

  bool hasChoices() const { return value.find('|') != std::string::npos; }
};

class OptionParser {
public:
  using Action = std::function<void(const std::string &)>;
  template <class T> using Choices = std::vector<std::pair<std::string, T>>;

  explicit OptionParser(const std::string &command);
  ~OptionParser();

  /// Starts a heading in the help.
  void group(std::string name) { group_ = std::move(name); }

  // `names` is as in "-f,--file". An option may be repeated, and its action runs for each.
  void flag(const std::string &names, const std::string &text, const std::function<void()> &action);
  void flag(const std::string &names, const std::string &text, bool &target, bool value = true);
  void value(const std::string &names, const std::string &form, const std::string &text,
             const Action &action);
  void value(const std::string &names, const std::string &form, const std::string &text,
             std::string &target);
  void number(const std::string &names, const std::string &text, uint64_t least, uint64_t most,
              const std::function<void(uint64_t)> &action);

  /// For NAME=VALUE.
  void
  binding(const std::string &names, const std::string &form, const std::string &text,
          const std::function<void(const std::string &name, const std::string &value)> &action);

  template <class T>
  void choice(const std::string &names, const std::string &text, T &target,
              const Choices<std::type_identity_t<T>> &choices) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto &each : choices)
      words.push_back(each.first);
    oneOf(names, text, words, [&target, choices](size_t index) { target = choices[index].second; });
  }

  /// Returns the operands. Throws Error.
  std::vector<std::string> parse(const std::vector<std::string> &arguments);

  bool wantsHelp() const { return wantsHelp_; }
  const std::vector<OptionHelp> &options() const { return options_; }
  std::string describeOptions() const;

private:
  void oneOf(const std::string &names, const std::string &text,
             const std::vector<std::string> &words, const std::function<void(size_t)> &action);
  void note(const std::string &names, const std::string &form, const std::string &text);

  std::unique_ptr<CLI::App> app_;
  std::string group_;
  std::vector<OptionHelp> options_;
  bool wantsHelp_ = false;
};

} // namespace xpathc
