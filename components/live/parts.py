"""Every live part of every page, by the name that the browser asks for."""

from components.explore.parts import EXPLORE_PARTS
from components.live.view import Part
from components.users.parts import USERS_PARTS

PARTS: dict[str, Part] = EXPLORE_PARTS | USERS_PARTS
