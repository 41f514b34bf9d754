"""The Explore page, and its panels for other pages to borrow."""

from collections.abc import Callable

from dash.development.base_component import Component

from components.controls.elements import box, button, icon_button, option_switch, panel, readout


def layout() -> list[Component]:
    return [readouts(), box("plots", *(make() for make in PANELS.values()))]


def readouts(*, compact: bool = False) -> Component:
    numbers = [
        readout("gain", "Gain", "dB", "A_w / M at the user"),
        readout("snr", "SNR", "dB"),
        readout("rate", "Rate", "bit/s/Hz", "In the user's own slot, at the band's centre"),
        readout("band_rate", "Band mean", "bit/s/Hz", "Beyond the paper: averaged across the band"),
        readout("share", "Of bound", "%", "Gain as a share of the coherent bound"),
        readout("best_offset", "Best offset", "MHz"),
        readout("to_win", "To be won", "dB"),
    ]
    tools = [
        button("Tune", "primary", data_action="tune", title="Jump to the best offset"),
        button(
            "Follow user",
            data_option="follow",
            aria_pressed="false",
            title="Stay on the best offset",
        ),
    ]
    if compact:
        numbers, tools = [numbers[index] for index in (0, 1, 2, 3, 4)], tools[:1]
    tools.append(
        icon_button("present", "Presentation mode", data_action="present", aria_pressed="false")
    )
    return box("readouts", box("numbers", *numbers), box("tools", *tools), data_widget="readouts")


def room_panel(
    caption: str = "Fringes finer than a pixel average out. Drag things; zoom in to see them.",
    mode: str = "explore",
) -> Component:
    return panel(
        "room",
        "Room",
        box("plot", data_widget="room", data_mode=mode),
        caption,
        icon_button("minus", "Zoom the room out", data_room_zoom="0.5"),
        icon_button("plus", "Zoom the room in, at the user", data_room_zoom="2"),
        icon_button("fit", "Show the whole room", data_room_zoom="0"),
    )


def closeup_panel(
    caption: str = "Δf slides the peaks and valleys past the user, who has not moved.",
    mode: str = "explore",
) -> Component:
    """`mode` is "explore", "alone" for one pane, or "users" to show the slot's offset beside."""
    beside = option_switch(
        "Show beside it", "beside", {"none": "Alone", "best": "Best", "pinned": "Pin"}
    )
    return panel(
        "closeup",
        "Close-up",
        box("plot", data_widget="closeup", data_mode=mode),
        caption,
        *([beside] if mode == "explore" else []),
        icon_button("minus", "Zoom the close-up out", data_closeup_zoom="0.5"),
        icon_button("plus", "Zoom the close-up in", data_closeup_zoom="2"),
    )


def _phasor_panel() -> Component:
    plot = box("plot", data_widget="phasors")
    return panel("phasors", "Phasors", plot, "One arrow per PA. In line, they reach the bound.")


def _curve_panel() -> Component:
    return panel(
        "curve",
        "Gain against offset",
        [box("legend"), box("plot", data_widget="curve")],
        "A_w/M at the user. Click or drag to set Δf; the shaded strip is the signal's band.",
        button("Sweep", "small with-icon icon-play", data_action="sweep", aria_pressed="false"),
    )


def _profile_panel() -> Component:
    return panel(
        "profile",
        "Gain through the user",
        [box("legend"), box("plot", data_widget="profile")],
        "Tuning shifts the pattern. Where fringes are too fine, a band shows their extent.",
        option_switch("Direction", "profile_axis", {"y": "Along y", "x": "Along x"}),
        option_switch("Length", "profile_reach", {"near": "Near", "room": "Room"}),
    )


PANELS: dict[str, Callable[[], Component]] = {
    "room": room_panel,
    "closeup": closeup_panel,
    "phasors": _phasor_panel,
    "curve": _curve_panel,
    "profile": _profile_panel,
}
