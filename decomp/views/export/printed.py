"""Sections as HTML that is made for paper. It has no script."""

from collections.abc import Iterable
from html import escape

from decomp.views.export.blocks import Block, Code, Figure, Form, Heading, Link, Paragraph, Section, Table
from decomp.views.export.notation import html, plain
from decomp.views.export.svg import as_svg
from decomp.views.player.words import Words
from decomp.web import styles

#: The length of one unit of a sketch, in centimetres.
_CM = 0.025
#: A cell with more letters than this may be broken anywhere.
_LONGEST_UNBROKEN = 16


def as_printable(title: str, sections: Iterable[Section]) -> str:
    """A file of its own."""
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{escape(title)}</title>
<style>{styles("page/printed.css")}</style>
{printed("", sections)}
</html>
"""


def printed(title: str, sections: Iterable[Section]) -> str:
    """An element to be styled by ``printed.css``."""
    parts = [f"<h1>{escape(title)}</h1>"] if title else []
    for section in sections:
        opening = '<section class="new-page">' if section.new_page else "<section>"
        parts.append(f"{opening}<h2>{html(section.title)}</h2>\n{_blocks(section.blocks)}</section>")
    return '<article class="printed">\n' + "\n".join(parts) + "\n</article>"


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Heading(words):
            return f"<h3>{html(words)}</h3>"
        case Paragraph(words, lead):
            return f"<p>{f'<strong>{html([lead])}</strong> ' if lead else ''}{html(words)}</p>"
        case Code(lines):
            return "<pre>" + "\n".join(html([line]) for line in lines) + "</pre>"
        case Table(head, rows):
            heads = "".join(_cell("th", cell) for cell in head)
            body = "\n".join(f"<tr>{''.join(_cell('td', cell) for cell in row)}</tr>" for row in rows)
            return f"<table><thead><tr>{heads}</tr></thead><tbody>{body}</tbody></table>"
        case Form():
            return _form(block)
        case Link(words, address):
            return f'<p><a href="{escape(address)}">{html(words)}</a></p>'
        case Figure(sketch, caption, height):
            width = sketch.width * min(_CM, height / sketch.height)
            below = f"<figcaption>{html(caption)}</figcaption>" if caption else ""
            return f'<figure style="--width: {width:.2f}cm">{as_svg(sketch)}{below}</figure>'
    parts = (f'<div style="width: {share:.0%}">{_blocks(blocks)}</div>' for share, blocks in block.parts)
    return f'<div class="columns">{"".join(parts)}</div>'


def _form(form: Form) -> str:
    widths = "".join(f'<col style="width: {share:.1%}">' for _, share in form.columns)
    head = (
        f"<thead><tr>{''.join(_cell('th', words) for words in form.head)}</tr></thead>" if form.head else ""
    )
    body = "".join(
        f"<tr><td>{html(label)}</td>{'<td></td>' * (len(form.columns) - 1)}</tr>" for label in form.rows
    )
    return (
        f'<table class="form" style="--row: {form.height:.1f}mm">{widths}{head}<tbody>{body}</tbody></table>'
    )


def _cell(tag: str, words: Words) -> str:
    long = ' class="long"' if len(plain(words)) > _LONGEST_UNBROKEN else ""
    return f"<{tag}{long}>{html(words)}</{tag}>"
