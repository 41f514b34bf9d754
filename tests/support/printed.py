"""Reading a printed figure."""

import io
import re

from pypdf import PdfReader


def texts_of(pdf):
    """Each piece of text, with its size in points."""
    found = []
    page = PdfReader(io.BytesIO(pdf)).pages[0]
    page.extract_text(visitor_text=lambda text, _cm, _tm, _font, size: found.append((text, size)))
    return [(text.strip(), size) for text, size in found if text.strip()]


def words_of(pdf):
    return " ".join(text for text, _ in texts_of(pdf))


def width_in(pdf):
    return float(PdfReader(io.BytesIO(pdf)).pages[0].mediabox.width) / 72


def embeds_only_true_type(pdf):
    return b"/FontFile2" in pdf and not re.search(rb"/Subtype\s*/Type3", pdf)
