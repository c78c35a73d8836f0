// Sets up the pipeline for a document and the threads that work on it, and falls back on recovery.
#include "runtime/Xml/Reader.h"

#include "runtime/Input/Decompressor.h"
#include "runtime/Support/Threads.h"
#include "runtime/Xml/Pipeline.h"
#include "runtime/Xml/Recovery.h"
#include "runtime/Xml/TableSink.h"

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

void scan(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
          SideJob &sideJob, FragmentSink &sink) {
  uint64_t helperCount = std::max(options.threads, 1U) - 1;
  if (uint64_t size = input.bytes->sizeHint())
    helperCount = std::min(helperCount, size / std::max<size_t>(options.chunkSize, 1));

  Pipeline pipeline(input, options, dtdAccess, sink);
  if (pipeline.start()) {
    std::vector<std::jthread> helpers =
        startHelpers(helperCount, [&](unsigned) { pipeline.work(); });
    sideJob.run();
    pipeline.work();
  }
  pipeline.finish();
}

NodeTable scanToTable(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
                      SideJob &sideJob) {
  TableSink sink(options);
  scan(input, options, dtdAccess, sideJob, sink);
  return std::move(sink.table());
}

/// Runs `work`, which reads from `source`, and improves on the errors that it throws.
auto explaining(ByteSource &source, const auto &work) {
  try {
    return work();
  } catch (const DamageError &damage) {
    // Corrupt data decompresses to nonsense long before its checksum is reached.
    source.verifyRest();
    std::string advice = damage.advice().empty() ? "" : damage.advice() + "; or ";
    throw Error(damage.place(), damage.cause(), advice + "use --recover to read what can be read");
  } catch (const Error &) {
    source.verifyRest();
    throw;
  }
}

/// `path` is "-" if the document is in no folder.
DtdAccess dtdAccessFor(const std::string &path, const ReadOptions &options) {
  return {.folder = options.readsLocalDtd && path != "-" ? folderOf(path) : "",
          .givenPath = options.dtd,
          .strict = options.strict};
}

NodeTable scanOrRecover(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
                        SideJob &sideJob) {
  Recovery recovery(input);
  try {
    return scanToTable(input, options, dtdAccess, sideJob);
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

NodeTable read(std::unique_ptr<ByteSource> source, const std::string &name, const std::string &path,
               const ReadOptions &options, SideJob &sideJob) {
  DtdAccess dtdAccess = dtdAccessFor(path, options);
  source = decompress(std::move(source), name);
  return explaining(*source, [&] {
    UpToCut lenient(*source);
    DecodedInput input = decodeDocument(borrow(options.recover ? lenient : *source), name, options);
    if (!options.recover)
      return scanToTable(input, options, dtdAccess, sideJob);
    NodeTable table = scanOrRecover(input, options, dtdAccess, sideJob);
    if (lenient.cut && options.warn)
      options.warn(*lenient.cut);
    return table;
  });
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

void scanXml(std::unique_ptr<ByteSource> source, const std::string &path,
             const ReadOptions &options, FragmentSink &sink) {
  SideJob sideJob(options.sideJob);
  source = decompress(std::move(source), displayName(path));
  explaining(*source, [&] {
    DecodedInput input = decodeDocument(borrow(*source), displayName(path), options);
    scan(input, options, dtdAccessFor(path, options), sideJob, sink);
  });
}

struct SteppedScan::State {
  std::unique_ptr<ByteSource> source;
  DtdAccess dtdAccess;
  DecodedInput input;
  std::optional<Pipeline> pipeline;
};

SteppedScan::SteppedScan(std::unique_ptr<ByteSource> source, const std::string &path,
                         const ReadOptions &options, FragmentSink &sink)
    : state_(std::make_unique<State>()) {
  State &state = *state_;
  state.source = decompress(std::move(source), displayName(path));
  state.dtdAccess = dtdAccessFor(path, options);
  state.input = explaining(*state.source, [&] {
    return decodeDocument(borrow(*state.source), displayName(path), options);
  });
  state.pipeline.emplace(state.input, options, state.dtdAccess, sink);
}

SteppedScan::~SteppedScan() = default;

bool SteppedScan::step() {
  if (state_->pipeline->step())
    return true;
  explaining(*state_->source, [&] { state_->pipeline->finish(); });
  return false;
}

} // namespace xpathc
