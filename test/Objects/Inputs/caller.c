#include "rows.h"
#include "sum.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <threads.h>

static xpathc_document *parse(const char *xml, xpathc_error **error) {
  return xpathc_parse(xml, strlen(xml), 0, error);
}

static int countWrongSums(void *document) {
  int wrong = 0;
  for (int run = 0; run < 1000; ++run) {
    xpathc_results *sum = xpathc_run(&total, document, NULL, NULL);
    wrong += xpathc_cell_number(sum, 0, 0) != 3;
    xpathc_free_results(sum);
  }
  return wrong;
}

static void printRows(const xpathc_document *document) {
  const char *variables[] = {"x", "y", NULL};
  xpathc_results *rows = xpathc_run(&rows_query, document, variables, NULL);
  printf("%zu rows of %zu\n", xpathc_row_count(rows), xpathc_column_count(rows));
  xpathc_string first = xpathc_cell_string(rows, 0, 0);
  char *second = xpathc_cell_xml(rows, 0, 0, 1);
  printf("%.*s %g %d %s\n", (int)first.size, first.data, xpathc_cell_number(rows, 0, 1),
         xpathc_cell_boolean(rows, 0, 2), second);
  printf("outside: %zu %d %d\n", xpathc_cell_node_count(rows, 2, 0),
         xpathc_cell_node(rows, 1, 0, 0).kind == XPATHC_NO_NODE, !xpathc_cell_xml(rows, 0, 3, 0));
  printf("%s %d %d\n", xpathc_column_name(rows, 1), xpathc_column_type(rows, 1) == XPATHC_NUMBER,
         (int)xpathc_cell_node(rows, 0, 0, 1).index);
  printf("null: %zu %d %d\n", xpathc_row_count(NULL), !xpathc_load(NULL, 0, NULL),
         !xpathc_parse("<a/>", 4, 1024, NULL));
  free(second);
  xpathc_free_results(rows);
}

int main(void) {
  xpathc_document *document = parse("<r><a x='y'><b>1</b><c>2</c></a><a/></r>", NULL);
  printRows(document);

  xpathc_error *error;
  if (!xpathc_run(&rows_query, document, NULL, &error))
    puts(error->cause);
  xpathc_free_error(error);
  if (!parse("<a>\n</b>", &error))
    printf("%s %d\n", error->file, (int)error->line);
  xpathc_free_error(error);

  thrd_t other;
  int wrongThere = 0;
  thrd_create(&other, countWrongSums, document);
  int wrongHere = countWrongSums(document);
  thrd_join(other, &wrongThere);
  printf("wrong sums: %d\n", wrongHere + wrongThere);
  xpathc_free_document(document);
  return 0;
}
