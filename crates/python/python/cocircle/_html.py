"""The command's tables as HTML, for notebooks."""

import base64
import re
from html import escape
from itertools import zip_longest


def tables(text: str) -> str:
    """Each block of aligned lines becomes a table, and any other a paragraph."""
    return "".join(block_of(block.splitlines()) for block in text.strip("\n").split("\n\n"))


def block_of(lines: list[str]) -> str:
    ink = "".join(" " if set(at) == {" "} else "x" for at in zip_longest(*lines, fillvalue=" "))
    spans = [match.span() for match in re.finditer(r"x+( x+)*", ink)]
    if len(spans) < 2:
        return "".join(f"<p>{escape(line)}</p>" for line in lines)

    def row(line: str, tag: str) -> str:
        cells = (escape(line[start:end].strip()) for start, end in spans)
        return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"

    return f"<table>{row(lines[0], 'th')}{''.join(row(line, 'td') for line in lines[1:])}</table>"


def image(media_type: str, file: bytes, description: str) -> str:
    """In an element of its own, two figures cannot share an id."""
    address = f"data:{media_type};base64,{base64.b64encode(file).decode()}"
    return f'<img src="{address}" alt="{description}" style="max-width: 100%">'
