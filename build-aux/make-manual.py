"""Joins the pages of docs/ into the manual that Help opens.

    make-manual.py DOCS OUTPUT DEPFILE

It is one HTML file with its pictures inside, since a sandbox hands the browser a single file.
"""
import base64
import html
import re
import sys
from pathlib import Path

import markdown  # type: ignore[import]
from markdown.extensions.toc import slugify  # type: ignore[import]

# In reading order. Any other page follows these.
FIRST = ["window", "planning", "machines", "importing", "importing-tables", "importing-reports",
         "pytest", "ctest", "ci", "race", "methods", "command-line", "file-format", "limits"]

STYLE = """
:root { color-scheme: light dark; font: 16px/1.5 Cantarell, system-ui, sans-serif; }
body { margin: 0; }
nav, main { padding: 1rem 1.5rem; }
nav a { display: block; padding: .2rem 0; text-decoration: none; }
main { max-width: 56rem; }
section + section { margin-top: 4rem; border-top: 1px solid #8886; }
img { max-width: 100%; }
pre { padding: .75rem; overflow-x: auto; background: #8882; border-radius: 6px; }
code { font-size: .9em; }
table { display: block; overflow-x: auto; border-collapse: collapse; }
th, td { padding: .3rem .75rem; text-align: left; border-bottom: 1px solid #8886; }
@media screen and (min-width: 60rem) {
  nav { position: fixed; top: 0; bottom: 0; width: 14rem; overflow-y: auto; background: #8881; }
  main { margin-left: 18rem; }
}
"""


def reading_order(page: Path) -> tuple[int, str]:
    return FIRST.index(page.stem) if page.stem in FIRST else len(FIRST), page.stem


def convert(page: Path, stems: set[str]) -> str:
    def relink(link: re.Match[str]) -> str:
        target, _, fragment = link[1].partition("#")
        stem = target.removesuffix(".md") or page.stem
        if "://" in target:
            return link[0]
        if stem not in stems:  # a file of the source, which is not installed
            return link[2]
        return f'<a href="#{stem}{"/" if fragment else ""}{fragment}">{link[2]}</a>'

    def embed(source: re.Match[str]) -> str:
        picture = base64.b64encode((page.parent / source[1]).read_bytes()).decode()
        return f'src="data:image/png;base64,{picture}"'

    def anchor(heading: str, separator: str) -> str:
        return f"{page.stem}/{slugify(heading, separator)}"

    body: str = markdown.markdown(page.read_text(encoding="utf-8"),
                                  extensions=["fenced_code", "tables", "toc"],
                                  extension_configs={"toc": {"slugify": anchor}})
    # In code, Python-Markdown leaves the backslash that keeps a bar from ending a table's cell.
    body = re.sub(r"<td\b.*?</td>", lambda cell: cell[0].replace("\\|", "|"), body)
    body = re.sub(r'<a href="([^"]*)">(.*?)</a>', relink, body, flags=re.DOTALL)
    body = re.sub(r'src="(images/[^"]+\.png)"', embed, body)
    return f'<section id="{page.stem}">\n{body}\n</section>\n'


def entry(page: Path) -> str:
    title = page.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ").replace("`", "")
    return f'<a href="#{page.stem}">{html.escape(title)}</a>\n'


def main(docs: Path, output: Path, depfile: Path) -> None:
    pages = sorted(docs.glob("*.md"), key=reading_order)
    stems = {page.stem for page in pages}
    output.write_text(
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width">\n'
        f"<title>Groundwork Manual</title>\n<style>{STYLE}</style>\n"
        f"<nav><h2>Groundwork</h2>\n{''.join(map(entry, pages))}</nav>\n"
        f"<main>\n{''.join(convert(page, stems) for page in pages)}</main>\n</html>\n",
        encoding="utf-8")

    # The folder is listed too, so that a new page is noticed.
    read = (str(path).replace(" ", "\\ ") for path in [docs, *pages, *docs.glob("images/*")])
    depfile.write_text(f"{output}: {' '.join(read)}\n", encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
