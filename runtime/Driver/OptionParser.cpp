// Parses options through CLI11.
#include "runtime/Driver/OptionParser.h"

#include "runtime/Support/Misspelling.h"
#include "runtime/Support/Utf8.h"
#include "xpathc/Error.h"

#include <CLI/CLI.hpp>

#include <charconv>
#include <optional>

namespace xpathc {
namespace {

std::string lastName(const std::string &names) { return names.substr(names.rfind(',') + 1); }

std::optional<std::string> suggestOption(const std::vector<OptionHelp> &options,
                                         std::string_view typed) {
  std::vector<std::string_view> names;
  for (const OptionHelp &option : options)
    names.insert(names.end(), option.names.begin(), option.names.end());
  std::string nearest(nearestWord(typed.substr(0, typed.find('=')), names));
  return nearest.empty() ? std::nullopt : std::optional("did you mean " + nearest + "?");
}

} // namespace

OptionParser::OptionParser(const std::string &command)
    : app_(std::make_unique<CLI::App>("", command)) {
  app_->set_help_flag();
  app_->allow_extras();
  app_->option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  app_->add_flag("-h,--help", wantsHelp_);
}

OptionParser::~OptionParser() = default;

void OptionParser::note(const std::string &names, const std::string &form,
                        const std::string &text) {
  options_.push_back({CLI::detail::split(names, ','), form, text, group_});
}

void OptionParser::flag(const std::string &names, const std::string &text,
                        const std::function<void()> &action) {
  note(names, "", text);
  app_->add_flag_callback(names, action)->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void OptionParser::flag(const std::string &names, const std::string &text, bool &target,
                        bool value) {
  flag(names, text, [&target, value] { target = value; });
}

void OptionParser::value(const std::string &names, const std::string &form, const std::string &text,
                         const Action &action) {
  note(names, form, text);
  app_->add_option(names)->each(action);
}

void OptionParser::value(const std::string &names, const std::string &form, const std::string &text,
                         std::string &target) {
  value(names, form, text, [&target](const std::string &word) { target = word; });
}

void OptionParser::number(const std::string &names, const std::string &text, uint64_t least,
                          uint64_t most, const std::function<void(uint64_t)> &action) {
  value(names, "N", text, [=](const std::string &word) {
    uint64_t number = 0;
    auto [stop, problem] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (problem != std::errc() || stop != word.data() + word.size() || number < least ||
        number > most)
      throw Error(lastName(names) + " cannot be '" + word + "'", "give a whole number from " +
                                                                     std::to_string(least) +
                                                                     " to " + std::to_string(most));
    action(number);
  });
}

void OptionParser::binding(
    const std::string &names, const std::string &form, const std::string &text,
    const std::function<void(const std::string &, const std::string &)> &action) {
  value(names, form, text, [=](const std::string &word) {
    size_t equals = word.find('=');
    if (equals == 0 || equals == std::string::npos)
      throw Error("'" + word + "' binds nothing", "write " + lastName(names) + " " + form);
    if (findInvalidUtf8(word) != std::string::npos)
      throw Error("the value of " + lastName(names) + " is not UTF-8");
    action(word.substr(0, equals), word.substr(equals + 1));
  });
}

void OptionParser::oneOf(const std::string &names, const std::string &text,
                         const std::vector<std::string> &words,
                         const std::function<void(size_t)> &action) {
  value(names, CLI::detail::join(words, "|"), text, [=](const std::string &word) {
    auto found = std::ranges::find(words, word);
    if (found == words.end())
      throw Error(lastName(names) + " cannot be '" + word + "'",
                  "choose from " + CLI::detail::join(words, ", "));
    action(found - words.begin());
  });
}

std::vector<std::string> OptionParser::parse(const std::vector<std::string> &arguments) {
  std::string advice =
      "see " + app_->get_name() + " --help; an operand that starts with '-' goes after --";
  // Operands are left over for us, as CLI11 would read one in brackets as a list.
  auto separator = std::ranges::find(arguments, "--");
  try {
    app_->parse(std::vector(std::make_reverse_iterator(separator), arguments.rend()));
  } catch (const CLI::ParseError &error) {
    throw Error(error.what(), advice);
  }
  std::vector<std::string> operands = app_->remaining();
  for (const std::string &operand : operands)
    if (operand.size() > 1 && operand[0] == '-')
      throw Error("there is no option " + operand,
                  suggestOption(options_, operand).value_or(advice));
  operands.insert(operands.end(), separator + (separator != arguments.end()), arguments.end());
  return operands;
}

std::string OptionParser::describeOptions() const {
  constexpr size_t textColumn = 27;
  std::string text;
  std::string heading;
  for (const OptionHelp &option : options_) {
    if (option.group != std::exchange(heading, option.group))
      text.append("\n").append(heading).append(":\n");
    std::string line = "  " + CLI::detail::join(option.names, ", ") + " " + option.value;
    if (line.size() >= textColumn - 1)
      text.append(std::exchange(line, "")).append("\n");
    line.resize(textColumn, ' ');
    text.append(line).append(option.text).append("\n");
  }
  return text;
}

} // namespace xpathc
