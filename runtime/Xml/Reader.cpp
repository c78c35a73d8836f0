// Sets up the pipeline for a document, and the threads that work on it.
#include "runtime/Xml/Reader.h"

#include "runtime/Xml/Pipeline.h"

#include <system_error>
#include <thread>

namespace xpathc {
namespace {

/// Runs a job when asked to, or else on the way out.
class SideJob {
public:
  explicit SideJob(const std::function<void()> &job) : job_(job) {}
  SideJob(const SideJob &) = delete;
  SideJob &operator=(const SideJob &) = delete;
  ~SideJob() { run(); }

  void run() {
    if (job_ && !std::exchange(hasRun_, true))
      job_();
  }

private:
  const std::function<void()> &job_;
  bool hasRun_ = false;
};

std::vector<std::jthread> startHelpers(Pipeline &pipeline, uint64_t count) {
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() < count)
      helpers.emplace_back([&pipeline] { pipeline.work(); });
  } catch (const std::system_error &) {
    // The threads that did start do the work of the rest.
    return helpers;
  }
  return helpers;
}

NodeTable read(std::unique_ptr<ByteSource> source, const std::string &name,
               const ReadOptions &options, SideJob &sideJob) {
  DecodedInput input = decodeDocument(std::move(source), name);
  uint64_t helperCount = std::max(options.threads, 1U) - 1;
  if (uint64_t size = input.bytes->sizeHint())
    helperCount = std::min(helperCount, size / std::max<size_t>(options.chunkSize, 1));

  NodeTable table;
  Pipeline pipeline(input, options, table);
  if (pipeline.start()) {
    std::vector<std::jthread> helpers = startHelpers(pipeline, helperCount);
    sideJob.run();
    pipeline.work();
  }
  pipeline.finish();
  return table;
}

} // namespace

NodeTable readXml(std::unique_ptr<ByteSource> source, const std::string &path,
                  const ReadOptions &options) {
  SideJob sideJob(options.sideJob);
  return read(std::move(source), displayName(path), options, sideJob);
}

NodeTable readXmlFile(const std::string &path, const ReadOptions &options) {
  SideJob sideJob(options.sideJob);
  return read(openFile(path), displayName(path), options, sideJob);
}

NodeTable readXmlText(std::string_view text, const std::string &name, const ReadOptions &options) {
  SideJob sideJob(options.sideJob);
  return read(openMemory(text), name, options, sideJob);
}

} // namespace xpathc
