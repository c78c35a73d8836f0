// Moves chunks through the steps of reading, on one thread or several.
#pragma once

#include "runtime/Xml/FragmentSink.h"
#include "runtime/Xml/Sequencer.h"

#include <atomic>
#include <deque>
#include <exception>
#include <mutex>

namespace xpathc {

/// Each chunk is read, scanned, accepted and worked on. One thread at a time reads, and one at a
/// time accepts, both in document order. Scanning and the sink's work, which take most of the time,
/// overlap freely. A thread whose chunk has to wait for its turn leaves it to another and reads on.
class Pipeline {
public:
  Pipeline(DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
           FragmentSink &sink);
  ~Pipeline();

  /// Works alone until the prolog is done. Returns whether there is more to do.
  bool start();

  /// Works until all is done. Any number of threads may call it after `start`.
  void work();

  /// Does one step of the work, on the only thread. Returns false if there was none left.
  bool step();

  /// Finishes the sink, or throws the first error, once no thread is at work.
  void finish();

private:
  struct Job {
    Piece piece;
    std::exception_ptr failure; ///< From before its turn, and raised in it.
    bool isReady = false;
  };

  using Lock = std::unique_lock<std::mutex>;

  /// A job that the thread's last pipeline left behind. Mapping and clearing new buffers would
  /// take about as long as scanning a small document, and would make threads wait for each other.
  static std::unique_ptr<Job> &leftoverJob();

  bool step(Lock &lock);
  void readNext(Lock &lock);
  void acceptNext(Lock &lock);
  FragmentSink::Work accept(Job &job);
  void announceChange();
  void awaitChange(Lock &lock);

  ChunkReader reader_;
  Sequencer sequencer_;
  FragmentSink &sink_;
  uint64_t sizeToExpect_; ///< The input's size, until the table's has been estimated from it.
  size_t maxQueued_;

  std::mutex mutex_;                       ///< Guards what follows.
  std::deque<std::unique_ptr<Job>> queue_; ///< Taken up and not yet accepted, in document order.
  std::vector<std::unique_ptr<Job>> spare_;
  bool isReading_ = false;
  bool isAllRead_ = false;
  std::exception_ptr failure_;
  std::atomic<uint32_t> changeCount_ = 0;
};

} // namespace xpathc
