// Sets up the pipeline for a document and the threads that work on it, and falls back on recovery.
#include "runtime/Xml/Reader.h"

#include "runtime/Input/Decompressor.h"
#include "runtime/Xml/Pipeline.h"
#include "runtime/Xml/Recovery.h"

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

/// Ends quietly where compressed data is cut short.
class UpToCut final : public ByteSource {
public:
  explicit UpToCut(ByteSource &source) : source_(source) {}

  size_t read(std::span<char> buffer) override {
    try {
      return source_.read(buffer);
    } catch (const CutShortError &error) {
      cut = error;
      return 0;
    }
  }
  uint64_t sizeHint() const override { return source_.sizeHint(); }

  std::optional<Error> cut;

private:
  ByteSource &source_;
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

NodeTable scan(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
               SideJob &sideJob) {
  uint64_t helperCount = std::max(options.threads, 1U) - 1;
  if (uint64_t size = input.bytes->sizeHint())
    helperCount = std::min(helperCount, size / std::max<size_t>(options.chunkSize, 1));

  NodeTable table;
  Pipeline pipeline(input, options, dtdAccess, table);
  if (pipeline.start()) {
    std::vector<std::jthread> helpers = startHelpers(pipeline, helperCount);
    sideJob.run();
    pipeline.work();
  }
  pipeline.finish();
  return table;
}

NodeTable scanOrAdvise(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
                       SideJob &sideJob) {
  try {
    return scan(input, options, dtdAccess, sideJob);
  } catch (const DamageError &damage) {
    std::string advice = damage.advice().empty() ? "" : damage.advice() + "; or ";
    throw Error(damage.place(), damage.cause(), advice + "use --recover to read what can be read");
  }
}

NodeTable scanOrRecover(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
                        SideJob &sideJob) {
  Recovery recovery(input);
  try {
    return scan(input, options, dtdAccess, sideJob);
  } catch (const DamageError &damage) {
    std::optional<NodeTable> table = recovery.read(options.projection, dtdAccess);
    if (!table)
      throw Error(damage.place(), damage.cause(), "the document has no element to recover");
    if (options.warn)
      options.warn(
          {damage.place(),
           "the document is damaged, and was recovered as far as possible: " + damage.cause(),
           damage.advice()});
    return std::move(*table);
  }
}

/// `path` is "-" if the document is in no folder.
NodeTable read(std::unique_ptr<ByteSource> source, const std::string &name, const std::string &path,
               const ReadOptions &options, SideJob &sideJob) {
  DtdAccess dtdAccess{.folder = options.readsLocalDtd && path != "-" ? folderOf(path) : "",
                      .givenPath = options.dtd,
                      .strict = options.strict};
  source = decompress(std::move(source), name);
  try {
    UpToCut lenient(*source);
    DecodedInput input = decodeDocument(borrow(options.recover ? lenient : *source), name, options);
    if (!options.recover)
      return scanOrAdvise(input, options, dtdAccess, sideJob);
    NodeTable table = scanOrRecover(input, options, dtdAccess, sideJob);
    if (lenient.cut && options.warn)
      options.warn(*lenient.cut);
    return table;
  } catch (const Error &) {
    // Corrupt data decompresses to nonsense long before its checksum is reached.
    source->verifyRest();
    throw;
  }
}

} // namespace

NodeTable readXml(std::unique_ptr<ByteSource> source, const std::string &path,
                  const ReadOptions &options) {
  SideJob sideJob(options.sideJob);
  return read(std::move(source), displayName(path), path, options, sideJob);
}

NodeTable readXmlFile(const std::string &path, const ReadOptions &options) {
  SideJob sideJob(options.sideJob);
  return read(openFile(path), displayName(path), path, options, sideJob);
}

NodeTable readXmlText(std::string_view text, const std::string &name, const ReadOptions &options) {
  SideJob sideJob(options.sideJob);
  return read(openMemory(text), name, "-", options, sideJob);
}

} // namespace xpathc
