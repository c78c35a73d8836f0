// Works through many documents on all cores, as if one after another.
#pragma once

#include "runtime/Driver/Inputs.h"
#include "runtime/Output/ProgressBar.h"
#include "runtime/Output/Writer.h"

#include <atomic>
#include <condition_variable>
#include <map>
#include <mutex>
#include <set>

namespace xpathc {

class DocumentQueue;

/// A document that memory does not hold.
struct TooLarge : Error {
  explicit TooLarge(const std::string &path)
      : Error(Place{displayName(path)}, "out of memory: the document does not fit") {}
};

/// The work on one document. What it writes comes out after all that earlier ones write.
class Task {
public:
  size_t number() const { return number_; }
  unsigned worker() const { return worker_; }

  const std::string &path() const;
  unsigned threads() const; ///< Its share of them.

  /// A document that may need more than its share of memory waits for its turn, so that there is
  /// one such at a time. Throws TooLarge if it does not fit.
  std::unique_ptr<Store> load(ReadOptions options);

  /// Null if the document is in an index.
  std::unique_ptr<ByteSource> openXml();

  /// The options, with this task's share of the threads, its limit on memory and its way of
  /// warning.
  ReadOptions adjusted(ReadOptions options);

  Writer &out() { return out_; }

  /// A warning. One with a `key` is shown for the first document only.
  void warn(const Error &warning, const std::string &key = {});

  /// Reports an error, after which the work may go on.
  void fail(const Error &error);

  /// Warnings about places in a query, each of which is shown once.
  void hint(std::span<const Error> hints);

  /// Waits until all earlier documents are finished.
  void awaitTurn();

private:
  friend DocumentQueue;
  Task(DocumentQueue &queue, size_t number, unsigned worker);

  DocumentQueue &queue_;
  size_t number_;
  unsigned worker_;
  Writer out_;
};

class DocumentQueue {
public:
  /// `atOnce` documents are worked on at a time, and they share `threads`.
  DocumentQueue(Inputs &inputs, Writer &out, unsigned threads, unsigned atOnce);

  unsigned workerCount() const { return workerCount_; }

  /// Whether some document might not fit in memory, for all that its size tells.
  bool mayRunOutOfMemory() const { return memory_ != UINT64_MAX; }

  /// How many bytes each worker may use.
  uint64_t memoryShare() const { return memory_ / workerCount_; }

  /// Drops this many bytes from the front of the output.
  void dropFirstBytes(size_t count) { bytesToDrop_ = count; }

  /// An Error from `work` is reported, and the other documents go on. Then this returns false. Any
  /// other exception, and a WriteError, ends the queue and is thrown on.
  bool run(const std::function<void(Task &)> &work);

  /// No more documents are begun.
  void stop() { next_ = inputs_.count(); }

private:
  friend Task;

  struct Piece {
    bool isMessage;
    std::string bytes;
    std::string key;
  };

  struct Waiting {
    std::vector<Piece> pieces;
    bool isFinished = false;
  };

  void serve(unsigned worker, const std::function<void(Task &)> &work);
  void put(size_t number, bool isMessage, std::string_view bytes, const std::string &key = {});
  void write(bool isMessage, std::string_view bytes, const std::string &key);
  void finish(size_t number);
  void wait(std::unique_lock<std::mutex> &lock, const std::function<bool()> &isReady);

  Inputs &inputs_;
  Writer &out_;
  unsigned workerCount_;
  unsigned threadsPerTask_;
  bool isTerminal_;
  uint64_t memory_;
  ProgressBar progress_;
  std::atomic<size_t> next_ = 0;
  std::atomic<bool> hasFailed_ = false;

  std::mutex mutex_;
  std::condition_variable turnChanged_;
  size_t turn_ = 0;
  std::map<size_t, Waiting> waiting_;
  size_t waitingBytes_ = 0;
  size_t bytesToDrop_ = 0;
  std::set<std::string> shownKeys_;
  std::exception_ptr fatal_;
};

} // namespace xpathc
