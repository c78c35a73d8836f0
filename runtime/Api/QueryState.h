// What stands behind a Query.
#pragma once

#include "runtime/Api/ResultTable.h"
#include "runtime/Support/SharedPool.h"
#include "xpathc/Query.h"

namespace xpathc::detail {

using SharedDocument = std::shared_ptr<const DocumentState>;

class QueryState {
public:
  /// `code` keeps `entry` loaded. `onlyDocument` is the one that it was compiled for, if any.
  QueryState(Entry entry, Manifest manifest, std::shared_ptr<const void> code = {},
             SharedDocument onlyDocument = {})
      : entry_(entry), manifest_(std::move(manifest)), code_(std::move(code)),
        onlyDocument_(std::move(onlyDocument)) {}

  const Manifest &manifest() const { return manifest_; }

  void run(const DocumentState &document, const Variables &variables, ResultSink &sink) const;
  void run(const DocumentState &document, NodeId context, std::span<const Cell> variables,
           ResultSink &sink) const;
  SharedResults collect(const SharedDocument &document, const Variables &variables) const;

private:
  Entry entry_;
  Manifest manifest_;
  std::shared_ptr<const void> code_;
  SharedDocument onlyDocument_;

  mutable SharedPool<Runner> runners_;
};

} // namespace xpathc::detail
