"""Which page an address shows."""

from collections.abc import Mapping
from typing import Annotated

from dash import html
from pydantic import Field

from components.compare import layout as compare
from components.controls.elements import attributes
from components.design import layout as design
from components.explore import layout as explore
from components.learn import layout as learn
from components.learn.library import Lesson
from components.server.cache import key_of
from components.server.channel import Channel, Reply, Services
from components.users import layout as users
from pass_model.errors import unknown_name
from pass_model.scenario.quantity import CheckedModel

TITLES = {
    "explore": "Explore",
    "users": "Users",
    "compare": "Compare",
    "design": "Design",
    "learn": "Learn",
}
_PLAIN_PAGES = {
    "explore": explore.layout,
    "users": users.layout,
    "compare": compare.layout,
    "design": design.layout,
    "theory": learn.theory_layout,
}
PAGES = (*_PLAIN_PAGES, "learn")


class Place(CheckedModel):
    page: str
    lesson: Annotated[str, Field(max_length=200)] = ""
    step: int = 1


def page_channel(lessons: Mapping[str, Lesson]) -> Channel[Place]:
    def show(place: Place, _services: Services) -> Reply:
        if place.page not in PAGES:
            raise unknown_name(place.page, PAGES, "page")
        if place.page == "learn":
            content = learn.layout(lessons, place.lesson, place.step)
        else:
            content = _PLAIN_PAGES[place.page]()
        notes = []
        if place.lesson and place.lesson not in lessons:
            notes.append(f"Left out of the link: {unknown_name(place.lesson, lessons, 'lesson')}")
        # A new id makes React build the page afresh, and not reuse the last page's elements.
        page = html.Div(
            content,
            id=f"page-{key_of(place)}",
            className=f"page page-{place.page}",
            **attributes(data_widget="page"),
        )
        return {
            "content": page,
            "title": TITLES.get(place.page, place.page.title()),
            "notes": notes,
        }

    return Channel("page", Place, show)
