// Compiles many queries to run together.
#pragma once

#include "runtime/Filter/FilterProgram.h"
#include "xpathc/Engine/Compiler.h"

namespace xpathc {

/// A query, and where it starts in its file.
struct PlacedQuery {
  QueryText text;
  uint64_t line = 1;
  uint64_t indent = 0;
};

/// Compiles the plans into one object, and fills in as many of `code`, which lasts as the result
/// does.
std::shared_ptr<const void> compileTogether(std::span<const LoweredQuery> plans, OptLevel level,
                                            std::span<filter::Remainder> code,
                                            const CodeCache *cache = nullptr);

/// In two steps, so that mistakes are found before anything is known of the inputs.
class FilterCompiler {
public:
  /// Throws Error for the first query that has a mistake.
  FilterCompiler(std::span<const PlacedQuery> queries, LoweringOptions lowering,
                 const std::map<std::string, std::string> &variables);

  std::unique_ptr<filter::FilterProgram> compile(OptLevel level, unsigned threads,
                                                 const CodeCache *cache = nullptr) &&;

private:
  using Values = std::map<std::string, std::variant<std::string, double>>;

  void add(const PlacedQuery &query, const std::map<std::string, std::string> &variables);
  void addNames(std::vector<NameUse> names, const PlacedQuery &query);
  void compileGroup(size_t group, OptLevel level, const CodeCache *cache);
  void describeAll();

  LoweringOptions lowering_;
  Values variables_;
  std::unique_ptr<filter::FilterProgram> program_;

  std::map<std::string, uint32_t> remainderOfText_;
  std::vector<LoweredQuery> remainders_;
  std::vector<Values> literals_; ///< For each query.
};

} // namespace xpathc
