"""Explore: one user, one offset, and the pattern around them."""

from components.controls import elements as ui
from components.live.page import Content, Page, Place
from components.panels.closeup import Closeup
from components.panels.curve import Curve
from components.panels.delays import DelayProfile
from components.panels.phasors import Phasors
from components.panels.profile import FloorProfile
from components.panels.rays import Rays
from components.panels.readouts import Readouts
from components.panels.room import Room

_READOUTS = Readouts()
_PLOTS = (Room(), Closeup(), Phasors(), Curve(), FloorProfile(), DelayProfile())


def _layout(_place: Place) -> Content:
    return Content([_READOUTS.card(), ui.box("plots", *(plot.card() for plot in _PLOTS))])


PAGE = Page("explore", "Explore", _layout, (_READOUTS, Rays(), *_PLOTS))
