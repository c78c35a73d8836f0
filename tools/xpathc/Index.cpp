// `xpathc index`: stores documents in one file.
#include "runtime/Driver/DocumentQueue.h"
#include "runtime/Index/IndexWriter.h"
#include "tools/xpathc/Command.h"

#include <filesystem>

#include <unistd.h>

namespace xpathc::tool {
namespace {

/// A slip such as `xpathc index -o *.xml` must not cost a document.
void checkReplaceable(const std::string &path) {
  std::error_code ignored;
  if (path == "-")
    throw Error("an index cannot be written to standard output", "name a file with -o OUT.xpi");
  if (!std::filesystem::exists(path, ignored))
    return;
  if (!std::filesystem::is_regular_file(path, ignored))
    throw Error(Place{path}, "an index must be a regular file");
  PeekableSource old(openFile(path));
  std::string_view start = old.peek(index::magic.size());
  if (!path.ends_with(".xpi") && !start.empty() && start != index::magic)
    throw Error(Place{path}, "this file is no index, so it is not replaced",
                "remove it, or choose a name that ends in .xpi");
}

class Index : public Command {
public:
  void addOptions(OptionParser &parser) override {
    parser.group("Output");
    parser.value("-o,--output", "FILE", "The index to write", output_);
    addInputOptions(parser, driver_);
  }

  ExitStatus run(std::vector<std::string> operands) override {
    if (output_.empty())
      throw Error("there is no file to write", "name it with -o OUT.xpi");
    checkReplaceable(output_);
    Inputs inputs(inputsFrom(std::move(operands)));
    driver_.reading.projection.lines = true;

    IndexWriter writer(output_);
    Writer out(STDOUT_FILENO);
    bool isClean =
        DocumentQueue(inputs, out, driver_.threads, driver_.threads).run([&](Task &task) {
          std::unique_ptr<Store> store = task.load(driver_.reading);
          IndexWriter::Document document(*store);
          task.awaitTurn();
          writer.add(document);
        });
    if (!isClean)
      throw Error(Place{output_}, "the index is not written, since an input failed");
    writer.finish();
    return Found;
  }

private:
  DriverOptions driver_ = defaultDriverOptions();
  std::string output_;
};

} // namespace

const CommandInfo indexCommand{"index", "INPUT... -o OUT.xpi",
                               "store documents, to query them in milliseconds",
                               R"(# Store a document
xpathc index library.xml -o library.xpi
# An index is taken wherever XML is
xpathc '//book[@id = "b2"]/title' library.xpi
)",
                               make<Index>};

} // namespace xpathc::tool
