"""Sections as a LaTeX article, or as Beamer slides. Both compile with pdfLaTeX in one run."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from urllib.parse import quote

from decomp.views.export.blocks import (
    Block,
    Code,
    Columns,
    Figure,
    Form,
    Heading,
    Link,
    Paragraph,
    Section,
    Table,
)
from decomp.views.export.citation import PAPER
from decomp.views.export.notation import latex, plain
from decomp.views.export.tex import FOREIGN, printed_length, tex
from decomp.views.export.tikz import fitting_scale, tikz_picture
from decomp.views.player.words import Words

_FONTS = r"\ifdefined\Umathchar\else\usepackage[T1]{fontenc}\usepackage{lmodern}\fi"
_LINKS = r"\usepackage[bookmarks=false, colorlinks, urlcolor=blue]{hyperref}"
_ARTICLE = rf"""\documentclass[a4paper]{{article}}
{_FONTS}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{array, booktabs, longtable, tikz}}
\renewcommand{{\arraystretch}}{{1.15}}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{0.5em}}
\setlength{{\emergencystretch}}{{4em}}
\relpenalty=9999 \binoppenalty=9999
\raggedbottom"""
_BEAMER = rf"""\documentclass[10pt, t, aspectratio=169, usepdftitle=false]{{beamer}}
{_FONTS}
\usepackage{{array, booktabs, tikz}}
\usefonttheme[onlymath]{{serif}}
\setbeamersize{{text margin left=6mm, text margin right=6mm}}
\setbeamertemplate{{navigation symbols}}{{}}
\setbeamertemplate{{footline}}{{\hfill\insertframenumber\hspace{{3mm}}\vspace{{2mm}}}}
% \fit{{...}} shrinks what would be too tall for a slide.
\newsavebox{{\fitted}}
\newcommand{{\fit}}[1]{{%
  \sbox{{\fitted}}{{\parbox[t]{{\linewidth}}{{\vspace{{0pt}}\raggedright\setlength{{\parskip}}{{0.6em}}#1}}}}%
  \ifdim\dp\fitted>71mm \resizebox*{{!}}{{71mm}}{{\usebox{{\fitted}}}}\else\usebox{{\fitted}}\fi}}"""
#: In centimetres: the width of a letter, and the space between two columns of a table.
_LETTER, _GAP = 0.175, 0.43
#: A form with more columns than this has only so much space between them.
_MOST_ROOMY, _NARROW_GAP = 12, 0.15
#: A table with more lines than this may be broken across pages.
_MOST_LINES = 25
#: A larger picture may use up the memory of pdfLaTeX.
_MOST_SHAPES = 1500


@dataclass(frozen=True)
class _Room:
    #: In centimetres.
    width: float
    on_slide: bool = False
    in_column: bool = False


def as_article(title: str, sections: Iterable[Section]) -> str:
    parts = [rf"{{\LARGE\raggedright {tex(title)}\par}}"] if title else []
    for section in sections:
        parts += [r"\clearpage"] if section.new_page else []
        parts += [rf"\section*{{{latex(section.title)}}}", _blocks(section.blocks, _Room(17))]
    return _document(_ARTICLE, parts)


def as_beamer(title: str, subtitle: Words, slides: Iterable[Section]) -> str:
    parts = [
        rf"\title{{{tex(title)}}}\subtitle{{{latex(subtitle)}}}\author{{}}",
        rf"\date{{\small After {tex(PAPER)}}}",
        r"\begin{frame}[plain, c]\titlepage\end{frame}",
    ]
    for slide in slides:
        body = _blocks(slide.blocks, _Room(14.8, on_slide=True))
        parts.append(f"\\begin{{frame}}{{{latex(slide.title)}}}\n\\fit{{%\n{body}}}\n\\end{{frame}}")
    return _document(_BEAMER, parts)


def _document(preamble: str, parts: Iterable[str]) -> str:
    body = "\n\n".join(parts)
    preamble += f"\n{FOREIGN}" if r"\foreign" in body else ""
    preamble += f"\n{_LINKS}" if r"\href" in body else ""
    return f"{preamble}\n\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def _blocks(blocks: Iterable[Block], room: _Room) -> str:
    return "\n\n".join(_block(block, room) for block in blocks)


def _block(block: Block, room: _Room) -> str:
    match block:
        case Heading(words):
            return rf"\{'structure' if room.on_slide else 'subsection*'}{{{latex(words)}}}"
        case Paragraph(words, lead):
            return (rf"\textbf{{{latex([lead])}}} " if lead else "") + latex(words)
        case Code(lines):
            return "{\\large " + "\\\\[0.6em]\n".join(map(_code_line, lines)) + "\\par}"
        case Table():
            return _table(block, room)
        case Form():
            return _form(block, room)
        case Link(words, address):
            inert = quote(address, safe=":/?=%").replace("%", r"\%")
            return rf"\href{{{inert}}}{{{latex(words)}}}"
        case Figure():
            return _figure(block, room)
    return _columns(block, room)


def _code_line(line: str) -> str:
    text = line.lstrip()
    indent = rf"\hspace*{{{(len(line) - len(text)) / 4 * 1.5:g}em}}" if text != line else ""
    return indent + r"\quad ".join(latex([part]) for part in text.split("  "))


def _figure(figure: Figure, room: _Room) -> str:
    if len(figure.sketch.shapes) > _MOST_SHAPES:
        return "The picture is too large for pdfLaTeX. The SVG export has it."
    height = min(figure.height, 6.3 if figure.caption else 7) if room.on_slide else figure.height
    scale = fitting_scale(figure.sketch, (room.width - 0.1, height))
    picture = tikz_picture(figure.sketch, scale, framed=room.on_slide or room.in_column)
    if room.on_slide or room.in_column:
        caption = f"\\\\\n\\small {latex(figure.caption)}" if figure.caption else ""
        return f"{{\\centering\n{picture}{caption}\\par}}"
    caption = rf"\caption{{{latex(figure.caption)}}}"
    return "\n".join([r"\begin{figure}[!ht]", r"\centering", picture, caption, r"\end{figure}"])


def _columns(columns: Columns, room: _Room) -> str:
    boxes = []
    for share, blocks in columns.parts:
        body = _blocks(blocks, replace(room, width=room.width * share, in_column=True))
        body = (
            f"\\fit{{%\n{body}}}"
            if room.on_slide
            else f"\\raggedright\\setlength{{\\parskip}}{{0.5em}}\n{body}"
        )
        boxes.append(
            f"\\begin{{minipage}}[t]{{{share:g}\\linewidth}}\\vspace{{0pt}}\n{body}\n\\end{{minipage}}"
        )
    return "\\hfill\n".join(boxes)


def _row(cells: Iterable[Words]) -> str:
    return " & ".join(map(latex, cells)) + r" \\"


def _table(table: Table, room: _Room) -> str:
    rows, small = [table.head, *table.rows], room.on_slide and room.in_column
    lengths = [[_width(plain(cell)) * (0.8 if small else 1) for cell in row] for row in rows]
    wanted = [max(column) + _LETTER for column in zip(*lengths, strict=True)]
    widths = _shared(wanted, room.width - _GAP * (len(wanted) - 1))
    lines = sum(
        max(length // width + 1 for length, width in zip(row, widths, strict=True)) for row in lengths
    )
    breaks = lines > _MOST_LINES and not (room.on_slide or room.in_column)
    # Fixed widths let the pages of a long table line up in the first run.
    columns = "".join(
        rf">{{\raggedright\arraybackslash}}p{{{width:.2f}cm}}" if breaks or width < full else "l"
        for width, full in zip(widths, wanted, strict=True)
    )
    head, body = rf"\toprule {_row(table.head)} \midrule", "\n".join([*map(_row, table.rows), r"\bottomrule"])
    if breaks:
        return f"\\begin{{longtable}}[l]{{@{{}}{columns}@{{}}}}\n{head} \\endhead\n{body}\n\\end{{longtable}}"
    tabular = f"\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n{head}\n{body}\n\\end{{tabular}}\\smallskip"
    return f"{{\\footnotesize {tabular}}}" if small else tabular


def _width(text: str) -> float:
    """An estimate, in centimetres."""
    return _LETTER * (printed_length(text) + sum(map(str.isupper, text)))


def _shared(wanted: Sequence[float], room: float) -> list[float]:
    """Narrow columns get what they want, and the others share the rest equally."""
    for position, width in enumerate(sorted(wanted)):
        if width > (share := room / (len(wanted) - position)):
            return [min(width, share) for width in wanted]
        room -= width
    return list(wanted)


def _form(form: Form, room: _Room) -> str:
    is_grid = len(form.columns) > _MOST_ROOMY
    gap, narrowing = (_NARROW_GAP, r"\setlength{\tabcolsep}{2pt}") if is_grid else (_GAP, "")
    widths = (share * room.width - gap - 0.02 for _, share in form.columns)
    columns = "|".join(rf">{{\raggedright\arraybackslash}}p{{{width:.2f}cm}}" for width in widths)
    strut = rf"\rule[{1 - form.height / 2:.1f}mm]{{0pt}}{{{form.height:.1f}mm}}"
    head = [rf"{_row(form.head)} \hline"] if form.head else []
    rows = (rf"{strut}{_row([label, *[Words()] * (len(form.columns) - 1)])} \hline" for label in form.rows)
    lines = [r"\hline", *head, *rows]
    tabular = f"\\begin{{tabular}}{{|{columns}|}}\n" + "\n".join(lines) + "\n\\end{tabular}"
    return f"{{{narrowing}{tabular}}}\\smallskip"
