"""The axis of a plot with one place for each user."""

from pass_model.figures import style
from pass_model.scenario import Scenario
from pass_model.scenario.users import user_labels

_MOST_NAMED_TICKS = 16


def user_axis(scenario: Scenario, title: str) -> dict[str, object]:
    count = len(scenario.users_m)
    axis = style.axis(title, range=[0.5, count + 0.5], showgrid=False, dtick=1 + count // 17)
    if scenario.user_names and count <= _MOST_NAMED_TICKS:
        axis["tickvals"] = list(range(1, count + 1))
        axis["ticktext"] = [style.as_text(label) for label in user_labels(scenario)]
    return axis
