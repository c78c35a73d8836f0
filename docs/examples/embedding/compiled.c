#include "titles.h"

#include <stdio.h>

int main(void) {
  const char *variables[] = {"who", "Charles Darwin", NULL};
  xpathc_error *error;
  xpathc_document *library = xpathc_load("library.xml", XPATHC_LINES, &error);
  xpathc_results *titles = library ? xpathc_run(&titles_query, library, variables, &error) : NULL;
  xpathc_free_document(library);
  if (!titles) {
    fprintf(stderr, "%s\n", error->message);
    xpathc_free_error(error);
    return 2;
  }
  for (size_t row = 0; row < xpathc_row_count(titles); ++row) {
    xpathc_node title = xpathc_cell_node(titles, row, 0, 0);
    printf("%d: %.*s\n", (int)title.line, (int)title.text.size, title.text.data);
  }
  xpathc_free_results(titles);
  return 0;
}
