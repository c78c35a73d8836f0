// The C API. No exception leaves it.
#include "runtime/Api/QueryState.h"
#include "runtime/Kernels/ObjectQuery.h"
#include "xpathc/xpathc.h"

#include <cmath>
#include <cstring>

using namespace xpathc;

struct xpathc_document { // NOLINT(readability-identifier-naming)
  Document document;
};

struct xpathc_results { // NOLINT(readability-identifier-naming)
  detail::SharedResults table;
  std::vector<std::string> columnNames;
};

namespace {

struct OwnedError : xpathc_error {
  explicit OwnedError(const Error &error)
      : messageText(error.what()), causeText(error.cause()), fileText(error.place().file) {
    message = messageText.c_str();
    cause = causeText.c_str();
    file = fileText.c_str();
    line = error.place().line;
    column = error.place().column;
  }

  std::string messageText;
  std::string causeText;
  std::string fileText;
};

/// There may be no memory to make another.
xpathc_error outOfMemory{"xpathc: error: out of memory", "out of memory", "", 0, 0};

xpathc_error *describeCurrentException() noexcept {
  try {
    try {
      throw;
    } catch (const Error &error) {
      return new OwnedError(error);
    } catch (const std::bad_alloc &) {
      return &outOfMemory;
    } catch (const std::exception &error) {
      return new OwnedError(Error(error.what()));
    }
  } catch (...) {
    return &outOfMemory;
  }
}

template <class Body> auto guarded(xpathc_error **error, const Body &body) -> decltype(body()) {
  if (error)
    *error = nullptr;
  try {
    return body();
  } catch (...) {
    if (error)
      *error = describeCurrentException();
    return nullptr;
  }
}

LoadOptions loadOptions(const char *source, unsigned flags) {
  if (!source)
    throw Error("there is nothing to load: the pointer is NULL");
  if (flags & ~(XPATHC_EXTERNAL_DTD | XPATHC_STRICT | XPATHC_RECOVER | XPATHC_LINES))
    throw Error("this release does not know all of the flags " + std::to_string(flags));
  return {.externalDtd = (flags & XPATHC_EXTERNAL_DTD) != 0,
          .strict = (flags & XPATHC_STRICT) != 0,
          .recover = (flags & XPATHC_RECOVER) != 0,
          .lines = (flags & XPATHC_LINES) != 0};
}

Variables listVariables(const char *const *words) {
  Variables variables;
  for (; words && words[0]; words += 2) {
    if (!words[1])
      throw Error(std::string("the variable $") + words[0] + " has no value");
    variables[words[0]] = words[1];
  }
  return variables;
}

std::optional<size_t> cellAt(const xpathc_results *results, size_t row, size_t column) {
  if (row >= xpathc_row_count(results) || column >= xpathc_column_count(results))
    return std::nullopt;
  return row * xpathc_column_count(results) + column;
}

std::optional<Node> nodeAt(const xpathc_results *results, size_t row, size_t column, size_t index) {
  if (index >= xpathc_cell_node_count(results, row, column))
    return std::nullopt;
  return results->table->node(results->table->ids(*cellAt(results, row, column))[index]);
}

xpathc_string stringOf(std::string_view text) {
  return {text.empty() ? "" : &text.front(), text.size()};
}

} // namespace

void xpathc_free_error(xpathc_error *error) {
  if (error != &outOfMemory)
    delete static_cast<OwnedError *>(error);
}

xpathc_document *xpathc_load(const char *path, unsigned flags, xpathc_error **error) {
  return guarded(error, [&] {
    LoadOptions options = loadOptions(path, flags);
    return new xpathc_document{Document::load(path, options)};
  });
}

xpathc_document *xpathc_parse(const char *xml, size_t size, unsigned flags, xpathc_error **error) {
  return guarded(error, [&] {
    return new xpathc_document{Document::parse({xml, size}, loadOptions(xml, flags))};
  });
}

void xpathc_free_document(xpathc_document *document) { delete document; }

xpathc_results *xpathc_run(const xpathc_query *query, const xpathc_document *document,
                           const char *const *variables, xpathc_error **error) {
  return guarded(error, [&] {
    if (!query || !document)
      throw Error("xpathc_run needs a query and a document");
    detail::QueryState state(query->entry, manifestOf(*query));
    detail::SharedResults table =
        state.collect(detail::DocumentState::of(document->document), listVariables(variables));
    table->loadNodes();
    return new xpathc_results{table, state.manifest().columnNames};
  });
}

void xpathc_free_results(xpathc_results *results) { delete results; }

size_t xpathc_row_count(const xpathc_results *results) {
  return results ? results->table->rowCount() : 0;
}

size_t xpathc_column_count(const xpathc_results *results) {
  return results ? results->table->columnCount() : 0;
}

const char *xpathc_column_name(const xpathc_results *results, size_t column) {
  bool isNamed = results && column < results->columnNames.size();
  return isNamed ? results->columnNames[column].c_str() : "";
}

xpathc_type xpathc_column_type(const xpathc_results *results, size_t column) {
  if (column >= xpathc_column_count(results))
    return XPATHC_NODES;
  return static_cast<xpathc_type>(results->table->type(column));
}

xpathc_string xpathc_cell_string(const xpathc_results *results, size_t row, size_t column) {
  std::optional<size_t> cell = cellAt(results, row, column);
  return stringOf(cell ? results->table->string(*cell) : "");
}

double xpathc_cell_number(const xpathc_results *results, size_t row, size_t column) {
  std::optional<size_t> cell = cellAt(results, row, column);
  return cell ? results->table->number(*cell) : NAN;
}

int xpathc_cell_boolean(const xpathc_results *results, size_t row, size_t column) {
  std::optional<size_t> cell = cellAt(results, row, column);
  return cell && results->table->boolean(*cell);
}

size_t xpathc_cell_node_count(const xpathc_results *results, size_t row, size_t column) {
  std::optional<size_t> cell = cellAt(results, row, column);
  return cell ? results->table->ids(*cell).size() : 0;
}

xpathc_node xpathc_cell_node(const xpathc_results *results, size_t row, size_t column,
                             size_t index) {
  std::optional<Node> node = nodeAt(results, row, column, index);
  if (!node)
    return {XPATHC_NO_NODE, stringOf(""), stringOf(""), stringOf(""), stringOf(""), 0, 0};
  return {.kind = static_cast<xpathc_kind>(node->kind()),
          .name = stringOf(node->name()),
          .local_name = stringOf(node->localName()),
          .namespace_uri = stringOf(node->namespaceUri()),
          .text = stringOf(node->text()),
          .line = node->line(),
          .index = node->index()};
}

char *xpathc_cell_xml(const xpathc_results *results, size_t row, size_t column, size_t index) {
  std::optional<Node> node = nodeAt(results, row, column, index);
  return guarded(nullptr, [&] { return node ? strdup(node->xml().c_str()) : nullptr; });
}
