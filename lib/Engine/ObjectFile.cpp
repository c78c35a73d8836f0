// Puts beside each query's code the data that tells the runtime how to run it.
#include "lib/Engine/Backend.h"
#include "runtime/Kernels/ObjectQuery.h"
#include "xpathc/Engine/CodeCache.h"
#include "xpathc/IR/Text.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>

#include <algorithm>

namespace xpathc {
namespace {

llvm::GlobalVariable *addConstant(llvm::Module &module, llvm::Constant *value,
                                  llvm::GlobalValue::LinkageTypes linkage,
                                  const std::string &name) {
  return new llvm::GlobalVariable(module, value->getType(), true, linkage, value, name);
}

llvm::Constant *addString(llvm::Module &module, std::string_view text) {
  return addConstant(module, llvm::ConstantDataArray::getString(module.getContext(), text),
                     llvm::GlobalValue::PrivateLinkage, "query.text");
}

/// Returns its `xpathc_query`.
llvm::Constant *addQuery(Backend &backend, const NamedQuery &named) {
  llvm::Module &module = backend.module();
  llvm::IRBuilder<> builder(module.getContext());
  CodeGenOptions options{.symbol = named.symbol + ".run"};
  Manifest generated = backend.add(named.query->plan, options).manifest;
  std::string manifest = encodeManifest(withNames(std::move(generated), *named.query));
  llvm::Function *entry = module.getFunction(options.symbol);
  entry->setLinkage(llvm::GlobalValue::InternalLinkage);

  llvm::Constant *fields[] = {module.getOrInsertGlobal(abiSymbol, builder.getInt8Ty()), entry,
                              addString(module, named.symbol), addString(module, manifest),
                              builder.getInt64(manifest.size())};
  llvm::GlobalVariable *query = addConstant(module, llvm::ConstantStruct::getAnon(fields),
                                            llvm::GlobalValue::ExternalLinkage, named.symbol);
  if (query->getName() != named.symbol)
    throw Error("the symbol " + named.symbol + " is in use");
  return query;
}

void addMain(llvm::Module &module, llvm::ArrayRef<llvm::Constant *> queries) {
  llvm::IRBuilder<> builder(module.getContext());
  llvm::Type *status = builder.getInt32Ty();
  llvm::Type *pointer = builder.getPtrTy();
  llvm::Constant *list = addConstant(
      module, llvm::ConstantArray::get(llvm::ArrayType::get(pointer, queries.size()), queries),
      llvm::GlobalValue::PrivateLinkage, "query.list");
  llvm::FunctionCallee run = module.getOrInsertFunction("xpathc_main", status, status, pointer,
                                                        pointer, builder.getInt64Ty());

  llvm::Function *main =
      llvm::Function::Create(llvm::FunctionType::get(status, {status, pointer}, false),
                             llvm::Function::ExternalLinkage, "main", module);
  builder.SetInsertPoint(llvm::BasicBlock::Create(module.getContext(), "entry", main));
  builder.CreateRet(builder.CreateCall(
      run, {main->getArg(0), main->getArg(1), list, builder.getInt64(queries.size())}));
}

/// All that the object depends on, but for the compiler itself. What the statistics said is in the
/// plans.
std::string cacheKey(std::span<const NamedQuery> queries, OptLevel level) {
  std::string key =
      describeProcessor(hostProcessor(level)) + (level == OptLevel::O2 ? " -O2\n" : " -O0\n");
  for (const auto &[symbol, query] : queries)
    key += symbol + "\n" + ir::print(query->plan) + encodeManifest(describe(*query));
  return key;
}

} // namespace

std::string compileObject(std::span<const NamedQuery> queries, const ObjectOptions &options) {
  bool optimizesAny = std::ranges::any_of(queries, [&](const NamedQuery &named) {
    return levelOf(named.query->plan, options.level) == OptLevel::O2;
  });
  Backend backend(optimizesAny ? OptLevel::O2 : OptLevel::O0, options.artifact, options.cpu);
  std::vector<llvm::Constant *> symbols;
  symbols.reserve(queries.size());
  for (const NamedQuery &named : queries)
    symbols.push_back(addQuery(backend, named));
  if (options.hasMain)
    addMain(backend.module(), symbols);
  return backend.finish();
}

std::string compileForHost(std::span<const NamedQuery> queries, OptLevel level,
                           const CodeCache *cache) {
  std::string key = cache ? cacheKey(queries, level) : "";
  if (std::optional<std::string> known = cache ? cache->find(key) : std::nullopt)
    return *known;
  std::string object = compileObject(queries, {.level = level, .cpu = hostProcessor(level)});
  if (cache)
    cache->store(key, object);
  return object;
}

std::string listCode(const LoweredQuery &query, OptLevel level, Artifact artifact) {
  Backend backend(levelOf(query.plan, level), artifact, hostProcessor(level));
  backend.add(query.plan);
  return backend.finish();
}

} // namespace xpathc
