/* The C API, which runs the queries that `xpathc compile` writes.
 *
 * Any threads may use a document, a query or results at once. A function that can fail returns
 * NULL, and if `error` is not NULL it stores there an error for the caller to free. */
#ifndef XPATHC_XPATHC_H
#define XPATHC_XPATHC_H

#include <stddef.h>
#include <stdint.h>

/* NOLINTBEGIN(modernize-use-using,readability-identifier-naming): this is C. */
#ifdef __cplusplus
extern "C" {
#endif

typedef struct xpathc_query xpathc_query;
typedef struct xpathc_document xpathc_document;
typedef struct xpathc_results xpathc_results;

/* UTF-8 that does not end in NUL. */
typedef struct xpathc_string {
  const char *data;
  size_t size;
} xpathc_string;

typedef struct xpathc_error {
  const char *message; /* file:line:column: error: cause */
  const char *cause;
  const char *file; /* Empty if there is none. */
  uint64_t line;    /* 0 if there is none, as is the column. */
  uint64_t column;
} xpathc_error;

void xpathc_free_error(xpathc_error *error);

/* Flags for loading. */
enum {
  XPATHC_EXTERNAL_DTD = 1, /* Read a DTD that lies in the document's own folder. */
  XPATHC_STRICT = 2,
  XPATHC_RECOVER = 4,
  XPATHC_LINES = 8
};

/* An XML file, compressed or not, or an index of one document. */
xpathc_document *xpathc_load(const char *path, unsigned flags, xpathc_error **error);
xpathc_document *xpathc_parse(const char *xml, size_t size, unsigned flags, xpathc_error **error);
void xpathc_free_document(xpathc_document *document);

/* `variables` is NULL, or names and values in turn with NULL at the end. The results keep the
 * document alive. */
xpathc_results *xpathc_run(const xpathc_query *query, const xpathc_document *document,
                           const char *const *variables, xpathc_error **error);
void xpathc_free_results(xpathc_results *results);

/* Results are a table. Each node of a set is a row of one cell, and so is a single value.
 * NULL is an empty table. */
size_t xpathc_row_count(const xpathc_results *results);
size_t xpathc_column_count(const xpathc_results *results);

typedef enum xpathc_type { XPATHC_NODES, XPATHC_BOOLEAN, XPATHC_NUMBER, XPATHC_STRING } xpathc_type;

xpathc_type xpathc_column_type(const xpathc_results *results, size_t column);

/* Empty unless the query gives rows. */
const char *xpathc_column_name(const xpathc_results *results, size_t column);

/* A cell converts as in XPath. One outside the table is like an empty set of nodes. Strings last as
 * long as the results. */
xpathc_string xpathc_cell_string(const xpathc_results *results, size_t row, size_t column);
double xpathc_cell_number(const xpathc_results *results, size_t row, size_t column);
int xpathc_cell_boolean(const xpathc_results *results, size_t row, size_t column);
size_t xpathc_cell_node_count(const xpathc_results *results, size_t row, size_t column);

typedef enum xpathc_kind {
  XPATHC_ROOT,
  XPATHC_ELEMENT,
  XPATHC_ATTRIBUTE,
  XPATHC_NAMESPACE,
  XPATHC_TEXT,
  XPATHC_COMMENT,
  XPATHC_INSTRUCTION,
  XPATHC_NO_NODE
} xpathc_kind;

typedef struct xpathc_node {
  xpathc_kind kind;
  xpathc_string name;
  xpathc_string local_name;
  xpathc_string namespace_uri;
  xpathc_string text;
  uint64_t line;  /* 0 unless the document was loaded with XPATHC_LINES, or is from an index. */
  uint64_t index; /* Its rank in document order. A namespace node has its element's. */
} xpathc_node;

/* One of the nodes in a cell. Its kind is XPATHC_NO_NODE if there is no such node. */
xpathc_node xpathc_cell_node(const xpathc_results *results, size_t row, size_t column,
                             size_t index);

/* The same node as XML that ends in NUL, for the caller to `free`. NULL if there is no such node,
 * or no memory. */
char *xpathc_cell_xml(const xpathc_results *results, size_t row, size_t column, size_t index);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-use-using,readability-identifier-naming) */

#endif
