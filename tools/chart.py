"""Prints the chart of docs/performance.md, as SVG, from the figures in that page's tables."""
import math
import sys
from pathlib import Path

# Each bar: its label, the heading of its section, and the first cell of its row and its column.
BARS = [
    ("Twig queries, against pugixml", "Queries on a loaded document", "Twigs", "pugixml: `xmark`"),
    ("Order and position, against pugixml", "Queries on a loaded document", "Order and position",
     "pugixml: `xmark`"),
    ("Values, against pugixml", "Queries on a loaded document", "Values", "pugixml: `xmark`"),
    ("1,000 queries, against pugixml", "Many queries", "1,000, large XML", "Against pugixml"),
    ("Rows, against BaseX", "Rows, against BaseX 9.7", "Ratio", "`xmark`"),
    ("Streaming, against lxml", "Streaming", "lxml", "Time over ours"),
    ("Parse and query in Python, against lxml", "Python", "Twigs", "Against lxml"),
    ("File to answer, against pugixml", "The whole process, against pugixml", "Time", "`xmark`"),
]

LEFT, DECADE, ROW, TOP = 270, 140, 26, 34
DECADES = 3


def find_figure(page: str, heading: str, row: str, column: str) -> str:
    section = page.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    table = [[cell.strip() for cell in line.strip("|").split("|")]
             for line in section.splitlines() if line.startswith("|")]
    return next(cells for cells in table if cells[0] == row)[table[0].index(column)]


def draw_grid(bottom: int) -> list[str]:
    shapes = []
    for decade in range(DECADES + 1):
        x = LEFT + decade * DECADE
        shapes.append(f'<line x1="{x}" y1="{TOP}" x2="{x}" y2="{bottom}" stroke="#ccc"/>')
        shapes.append(f'<text x="{x}" y="{bottom + 16}" text-anchor="middle">{10**decade}×</text>')
    return shapes


def draw_bar(index: int, label: str, figure: str) -> list[str]:
    top = TOP + index * ROW + 4
    width = round(DECADE * math.log10(float(figure.replace(",", ""))))
    return [f'<text x="{LEFT - 8}" y="{top + 14}" text-anchor="end">{label}</text>',
            f'<rect x="{LEFT}" y="{top}" width="{width}" height="{ROW - 8}" fill="#3b6ea5"/>',
            f'<text x="{LEFT + width + 6}" y="{top + 14}">{figure}</text>']


def draw(page: str) -> str:
    bottom = TOP + len(BARS) * ROW
    shapes = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + DECADES * DECADE + 60}"'
              f' height="{bottom + 26}" font-family="sans-serif" font-size="12">',
              '<rect width="100%" height="100%" fill="white"/>',
              f'<text x="{LEFT}" y="20" font-weight="bold">'
              'How many times as fast xpathc is (log scale)</text>',
              *draw_grid(bottom)]
    for index, (label, *place) in enumerate(BARS):
        shapes += draw_bar(index, label, find_figure(page, *place))
    return "\n".join([*shapes, "</svg>"])


if __name__ == "__main__":
    print(draw(Path(sys.argv[1]).read_text()))
