// Reads XML into a NodeTable.
#pragma once

#include "runtime/Input/ByteSource.h"
#include "runtime/Store/NodeTable.h"
#include "runtime/Xml/ReadOptions.h"

#include <string>
#include <string_view>

namespace xpathc {

/// `source` may be compressed. `path` is where it came from, or "-". Throws Error.
NodeTable readXml(std::unique_ptr<ByteSource> source, const std::string &path,
                  const ReadOptions &options = {});

/// Reads the file at `path`, or standard input if it is "-". Throws Error.
NodeTable readXmlFile(const std::string &path, const ReadOptions &options = {});

/// Reads a document in memory. Errors give `name` as its file name, but it is in no folder.
NodeTable readXmlText(std::string_view text, const std::string &name = "<text>",
                      const ReadOptions &options = {});

class FragmentSink;

/// Like `readXml`, but it keeps nothing, and so cannot recover.
void scanXml(std::unique_ptr<ByteSource> source, const std::string &path,
             const ReadOptions &options, FragmentSink &sink);

/// The same, a step at a time on the caller's thread.
class SteppedScan {
public:
  SteppedScan(std::unique_ptr<ByteSource> source, const std::string &path,
              const ReadOptions &options, FragmentSink &sink);
  ~SteppedScan();

  /// Returns false once the sink is finished. Throws Error.
  bool step();

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace xpathc
