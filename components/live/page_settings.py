"""What the browser's modules are told once, as the page is built."""

from components.figures.floor import palette
from pass_model.access.ways import ACCESSES
from pass_model.figures import style


def page_settings(url_prefix: str) -> dict[str, object]:
    return {
        "prefix": url_prefix,
        "palette": palette().hex(),
        "accesses": list(ACCESSES),
        "pa_colours": style.PA_COLOURS,
        "colours": {"now": style.NOW, "pinned": style.PINNED, **style.SCHEME_COLOURS},
    }
