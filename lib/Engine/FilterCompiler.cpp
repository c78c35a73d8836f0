// Puts the queries' prefixes into one tree, and compiles each distinct remainder once.
#include "xpathc/Engine/FilterCompiler.h"

#include "lib/Engine/Jit.h"
#include "runtime/Kernels/ObjectQuery.h"
#include "runtime/Support/Threads.h"
#include "xpathc/Engine/ObjectFile.h"
#include "xpathc/Lowering/Split.h"

#include <algorithm>

namespace xpathc {
namespace {

/// So many remainders share an object, and the cost of setting LLVM up and of linking.
constexpr size_t groupSize = 8;

/// From a place in the query to the same place in its file.
Place inFile(Place place, const PlacedQuery &query) {
  if (place.line == 1)
    place.column += query.indent;
  place.line += query.line - 1;
  return place;
}

} // namespace

std::shared_ptr<const void> compileTogether(std::span<const LoweredQuery> plans, OptLevel level,
                                            std::span<filter::Remainder> code,
                                            const CodeCache *cache) {
  std::vector<NamedQuery> named;
  for (const LoweredQuery &plan : plans)
    named.push_back({"query" + std::to_string(named.size()), &plan});
  auto object = std::make_shared<LoadedObject>(compileForHost(named, level, cache));
  for (size_t index = 0; index < named.size(); ++index) {
    const xpathc_query &query = object->query(named[index].symbol);
    code[index] = {query.entry, manifestOf(query)};
  }
  return object;
}

FilterCompiler::FilterCompiler(std::span<const PlacedQuery> queries, LoweringOptions lowering,
                               const std::map<std::string, std::string> &variables)
    : lowering_(std::move(lowering)), variables_(variables.begin(), variables.end()),
      program_(std::make_unique<filter::FilterProgram>()) {
  for (const auto &variable : variables)
    lowering_.variables[variable.first] = ir::Type::String;
  for (const PlacedQuery &query : queries) {
    try {
      add(query, variables);
    } catch (const Error &error) {
      throw Error(inFile(error.place(), query), error.cause(), error.advice());
    }
  }
}

void FilterCompiler::add(const PlacedQuery &query,
                         const std::map<std::string, std::string> &variables) {
  SplitQuery split = splitQuery(query.text, lowering_, variables);
  uint32_t number = program_->queries.size();
  filter::StandingQuery &standing = program_->queries.emplace_back();

  if (split.prefix.empty()) {
    program_->queriesWithoutPrefix.push_back(number);
  } else {
    standing.prefix = program_->tree.add(split.prefix, split.remainder != nullptr);
    program_->queriesOfSlot.resize(program_->tree.slotCount());
    program_->queriesOfSlot[standing.prefix].push_back(number);
  }
  if (split.remainder) {
    // Rows take the names of their columns from the text.
    std::string key = split.remainder->as<ast::Rows>() ? query.text.text : print(*split.remainder);
    auto [entry, isNew] = remainderOfText_.try_emplace(key, remainders_.size());
    if (isNew) {
      remainders_.push_back(lowerRemainder(split, query.text, lowering_));
      remainders_.back().names.clear();
    }
    standing.remainder = entry->second;
  } else {
    program_->common.resultKinds |= split.prefix.back().test.kinds;
  }
  literals_.push_back(std::move(split.literals));
  addNames(std::move(split.names), query);
}

void FilterCompiler::addNames(std::vector<NameUse> names, const PlacedQuery &query) {
  for (NameUse &use : names) {
    use.place = inFile(std::move(use.place), query);
    auto hasPrefix = [&](const NameUse &other) { return other.test.space == use.test.space; };
    if (use.test.scope == NodeTest::Scope::RootPrefix &&
        std::ranges::none_of(program_->prefixes, hasPrefix))
      program_->prefixes.push_back(use);
    program_->names.try_emplace(program_->tree.addTest(use.test), std::move(use));
  }
}

std::unique_ptr<filter::FilterProgram> FilterCompiler::compile(OptLevel level, unsigned threads,
                                                               const CodeCache *cache) && {
  program_->remainders.resize(remainders_.size());
  program_->code.resize((remainders_.size() + groupSize - 1) / groupSize);
  forEachInParallel(program_->code.size(), threads,
                    [&](size_t group) { compileGroup(group, level, cache); });

  for (size_t number = 0; number < program_->queries.size(); ++number) {
    Values &values = literals_[number];
    for (const VariableSlot &slot : program_->manifestOf(number).variables) {
      auto given = variables_.find(slot.name);
      program_->queries[number].arguments.push_back(given == variables_.end() ? values[slot.name]
                                                                              : given->second);
    }
  }
  describeAll();
  return std::move(program_);
}

void FilterCompiler::compileGroup(size_t group, OptLevel level, const CodeCache *cache) {
  size_t first = group * groupSize;
  std::span plans =
      std::span(remainders_).subspan(first, std::min(groupSize, remainders_.size() - first));
  for (LoweredQuery &remainder : plans)
    optimize(remainder.plan, {.primeLabels = false});
  program_->code[group] =
      compileTogether(plans, level, std::span(program_->remainders).subspan(first), cache);
}

void FilterCompiler::describeAll() {
  Manifest &all = program_->common;
  KindSet kinds = program_->tree.kinds();
  all.cells = {CellType::Nodes};
  all.projection = {.textNodes = (kinds & childKinds & ~parentKinds) != 0,
                    .text = false,
                    .attributes = (kinds & attachedKinds) != 0};
  for (const filter::Remainder &remainder : program_->remainders) {
    all.projection.textNodes |= remainder.manifest.projection.textNodes;
    all.projection.text |= remainder.manifest.projection.text;
    all.projection.attributes |= remainder.manifest.projection.attributes;
    all.resultKinds |= remainder.manifest.resultKinds;
  }
}

} // namespace xpathc
