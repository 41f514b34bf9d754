"""Every list of users that we write reads back as it was."""

import json
import tempfile
from pathlib import Path

from hypothesis import example, given
from hypothesis import strategies as st

from pass_model import Scenario
from pass_model.files.user_list import SCENARIO_LIMITS, parse_user_list
from tests.support.interface import printed_by

TRICKY = [
    "",
    "Sum",
    "mean",
    "=A1",
    "'=A1",
    "-1 floor",
    "@desk",
    "#1",
    "% a",
    "nan",
    "x",
    "y",
    " a  b ",
]
NAMES = st.sampled_from(TRICKY) | st.text("ab1 ,;|\"'=#ü窗", max_size=6)


@given(st.lists(NAMES, min_size=1, max_size=4))
@example(["", ""])
@example(["1", "2", "3"])
@example(["Sum", ""])
def test_names_and_positions(ask, names):
    fields = {"users_m": [[n / 3, 1.234] for n in range(len(names))], "user_names": names}
    with tempfile.TemporaryDirectory() as folder:
        scenario, saved = Path(folder, "s.json"), Path(folder, "out.csv")
        scenario.write_text(json.dumps(fields))
        written = [
            ask("export", {"scenario": fields, "plot": "schedule", "form": "csv"})["text"].encode(),
            printed_by(f"solve {scenario} --format csv --out {saved}").encode(),
            saved.read_bytes(),
        ]
    assert written[-1].startswith(b"\xef\xbb\xbf") != "".join(names).isascii()
    for content in written:
        found = parse_user_list(content, Scenario(), SCENARIO_LIMITS)
        assert Scenario(users_m=found.users_m, user_names=found.names) == Scenario(**fields)
