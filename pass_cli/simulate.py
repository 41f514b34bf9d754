"""`freqtune simulate`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

from pass_cli import console
from pass_model.studies.catalogue import DEPLOYMENTS, PAPER_SCHEMES, RATE_METRICS, SCHEMES
from pass_model.studies.cluster import Cluster
from pass_model.studies.estimates import estimate_text
from pass_model.studies.plan import plan_of, require_affordable
from pass_model.studies.results import Results, Series
from pass_model.studies.running import run_study
from pass_model.studies.study import Study, parse_sweep, swept_quantity
from pass_model.version import VERSION


def run(
    scenario_path: Path | None,
    settings: dict[str, Any],
    extra_schemes: list[str],
    sweep_text: str | None,
    scheduler: str | None,
    limit_s: float,
    output_format: str,
) -> None:
    schemes = dict.fromkeys([*PAPER_SCHEMES, *(name.replace("-", "_") for name in extra_schemes)])
    settings = settings | {
        "scenario": console.scenario_from(scenario_path),
        "schemes": tuple(schemes),
    }
    if sweep_text is not None:
        field, _, values = sweep_text.partition("=")
        settings["sweep"] = parse_sweep(
            field.replace("-", "_"), filter(None, values.split(",")), bare_is_si=True
        )
        if settings["sweep"].field == "probe_count":
            settings["schemes"] = tuple(schemes | {"probe": None})
    study = Study.checked(settings)
    require_affordable(plan_of(study), limit_s)
    console.print_notes(study.unused_settings())
    with study_runner(scheduler) as runner, console.progress_bar("Drops", study.drops) as advance:
        results = runner(study, on_progress=advance)

    if output_format == "json":
        console.print_json(_as_json(results))
    elif output_format == "csv":
        console.print_csv(results.csv_rows())
    else:
        _print_table(results)


@contextmanager
def study_runner(scheduler: str | None) -> Iterator[Callable[..., Results]]:
    """`run_study` on this machine's threads, or on a cluster."""
    if scheduler is None:
        yield run_study
        return
    with Cluster(scheduler) as cluster:
        yield partial(run_study, executor=cluster, chunks_ahead=4 * cluster.thread_count)


def _as_json(results: Results) -> dict[str, Any]:
    study = results.study
    origin = {"drops": results.drops, "seed": study.seed, "version": VERSION}
    each = {name: _deployment_json(results, name) for name in study.deployments}
    return (each[study.deployments[0]] if len(each) == 1 else {"deployments": each}) | origin


def _deployment_json(results: Results, deployment: str) -> dict[str, Any]:
    sweep = results.study.sweep
    if sweep is None:
        return results.point_json(deployment) | {"deployment": deployment}
    points = [
        {sweep.field: swept_quantity(sweep.field).check(value)}
        | results.point_json(deployment, point)
        for point, value in enumerate(sweep.values)
    ]
    return {"sweep": sweep.field, "points": points, "deployment": deployment}


def _print_table(results: Results) -> None:
    study, rows = results.study, []
    has_several = len(study.deployments) > 1
    for (point, value), deployment in product(enumerate(study.sweep_values), study.deployments):
        where = (
            [swept_quantity(study.sweep.field).show(value)]
            if study.sweep and value is not None
            else []
        )
        where += [DEPLOYMENTS[deployment]] * has_several
        imbalance = results.mean("amplitude_imbalance", Series(deployment), point)
        curves = [Series(deployment, scheme) for scheme in study.schemes]
        for curve in curves:
            means = [estimate_text(results.mean(metric, curve, point)) for metric in RATE_METRICS]
            won = estimate_text(
                results.difference("sum_rate", curve, curves[0], point), signed=True
            )
            is_first = curve == curves[0]
            last = f"{imbalance.mean:.3%}" if is_first else ""
            rows.append(
                [*where, SCHEMES[curve.scheme], means[0], "" if is_first else won, *means[1:], last]
            )
    first = [swept_quantity(study.sweep.field).label] if study.sweep else []
    first += ["Deployment"] * has_several
    columns = [*first, "Scheme", "Sum rate", "Over no tuning", "Worst user", "Outage", "Imbalance"]
    console.print_table(columns, rows, text_columns=len(first) + 1)
    print(
        f"\nMeans ± 95% over {results.drops:,} drops, seed {study.seed}. Rates are in bit/s/Hz; "
        f"outage is a user below {study.outage_rate:g}."
    )
