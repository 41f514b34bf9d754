"""Reading the scenario, and writing results to standard output and progress to standard error."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich import box
from rich.console import Console
from rich.progress import Progress
from rich.table import Table
from rich.text import Text

from pass_model.errors import InputError
from pass_model.files.csv_text import write_csv
from pass_model.files.scenario_file import load_scenario
from pass_model.files.user_list import UserList, load_user_list
from pass_model.scenario import Scenario

_PIPED_WIDTH = 200


def scenario_from(path: Path | None) -> Scenario:
    return Scenario() if path is None else load_scenario(path)


def users_from(path: Path, scenario: Scenario) -> UserList:
    user_list = load_user_list(path, scenario)
    for note in user_list.notes:
        print(f"Note: {note}", file=sys.stderr)
    return user_list


def print_json(result: object) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def print_csv(rows: Iterable[Sequence[object]]) -> None:
    write_csv(sys.stdout, rows)


def print_table(
    columns: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1
) -> None:
    """The first `text_columns` are words, and the rest numbers. No cell is read as markup."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for index, column in enumerate(columns):
        table.add_column(
            Text(column), justify="left" if index < text_columns else "right", overflow="fold"
        )
    for row in rows:
        table.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(table)


@contextmanager
def progress_bar(label: str, total: float) -> Iterator[Callable[[float], None]]:
    """Gives a function that advances the bar. A log gets only the finished bar."""
    console = Console(stderr=True)
    with Progress(
        console=console, redirect_stdout=False, transient=console.is_terminal
    ) as progress:
        task = progress.add_task(label, total=total)
        yield lambda amount: progress.advance(task, amount)


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {str(path)!r}: {error.strerror}", "--out") from None
