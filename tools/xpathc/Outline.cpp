// `xpathc outline`: shows what documents hold.
#include "runtime/Output/Outline.h"
#include "runtime/Driver/DocumentQueue.h"
#include "tools/xpathc/Command.h"

#include <unistd.h>

namespace xpathc::tool {
namespace {

class OutlineCommand : public Command {
public:
  void addOptions(OptionParser &parser) override {
    addInputOptions(parser, driver_);
    parser.group("Output");
    parser.number("--depth", "Show only N levels of elements", 1, UINT32_MAX,
                  [&](uint64_t depth) { options_.depth = depth; });
    addColourOption(parser, driver_);
  }

  ExitStatus run(std::vector<std::string> operands) override {
    Inputs inputs(inputsFrom(std::move(operands)));
    Outline outline;
    bool hasAny = false;
    Writer out(STDOUT_FILENO);
    bool isClean =
        DocumentQueue(inputs, out, driver_.threads, driver_.threads).run([&](Task &task) {
          std::unique_ptr<Store> store = task.load(driver_.reading);
          task.awaitTurn();
          outline.add(store->nodes());
          hasAny = true;
        });
    options_.colour = driver_.printing.colour;
    if (hasAny)
      outline.print(out, options_);
    out.flush();
    return isClean ? Found : Failed;
  }

private:
  DriverOptions driver_ = defaultDriverOptions();
  OutlineOptions options_;
};

} // namespace

const CommandInfo outlineCommand{"outline", "INPUT...",
                                 "show the paths, counts and namespaces in documents",
                                 R"(# What is in this file?
xpathc outline feed.xml
# Only its top levels
xpathc outline --depth 2 library.xml
)",
                                 make<OutlineCommand>};

} // namespace xpathc::tool
