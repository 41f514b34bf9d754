"""A figure's labels, written for Plotly, as Matplotlib should print them."""

import html
import re
from functools import cache

from matplotlib import font_manager

_FALLBACK_FONTS = (
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "Microsoft YaHei",
    "Malgun Gothic",
    "PingFang SC",
    "Arial Unicode MS",
)


@cache
def font_families() -> list[str]:
    """Matplotlib's own font, then any installed that can write Chinese, Japanese or Korean."""
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed)]


def printable(label: str) -> str:
    """A typeset subscript would be smaller than the size promises.

    So "max" becomes Unicode's own subscript letters, and other symbols leave their words to speak.
    """
    label = re.sub(
        r" [a-z]<sub>\w+</sub>", "", label.replace("<sub>max</sub>", "ₘₐₓ").replace("<br>", "\n")
    )
    return html.unescape(re.sub("</?sub>", "", label))


def printable_name(name: str, number: int) -> str:
    """A user's name, or its number where no installed font can write it."""
    text = html.unescape(name)
    return text if set(map(ord, text)) <= _known_letters() else str(number)


@cache
def _known_letters() -> set[int]:
    paths = (
        font_manager.findfont(font_manager.FontProperties(family=[name]))
        for name in font_families()
    )
    return {letter for path in paths for letter in font_manager.get_font(path).get_charmap()}
