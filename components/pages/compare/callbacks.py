"""Run a study a batch at a time. The browser carries the sums, so any worker can take the next."""

import base64
import binascii
import time
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from components.figures.shown import Shown
from components.figures.study import cdf_figure, metric_figure
from components.figures.style import for_print
from components.pages.compare.form import StudyRequest
from components.pages.compare.summary import (
    conditions,
    focus_text,
    pin_text,
    summary_table,
    verdict,
)
from components.server.channel import Channel, Reply, Services
from pass_model.arrays import Floats
from pass_model.errors import InputError
from pass_model.files.csv_text import csv_text
from pass_model.studies.catalogue import METRIC_NAMES, RATE_METRICS
from pass_model.studies.plan import Plan, plan_of, require_affordable
from pass_model.studies.results import Results
from pass_model.studies.study import Study
from pass_model.studies.sums import Sums

BATCH_S = 0.25
_LONGEST_CHUNK_S = 2.0


class BatchRequest(StudyRequest):
    chunks_done: Annotated[int, Field(ge=0)] = 0
    sums_base64: str = ""
    task: Literal["advance", "redraw", "csv", "image"] = "advance"
    plot: Literal["study", "cdf"] = "study"
    shown: Shown = Shown()


def check(request: StudyRequest, services: Services) -> Reply:
    """Refuse a study before it starts, or give the key that tells whether results are stale."""
    study = request.study()
    _affordable_plan(study, services)
    return {"key": study.key, "pinned": pin_text(study)}


def batch(request: BatchRequest, services: Services) -> Reply:
    study, metric = request.study(), request.metric()
    plan = _affordable_plan(study, services)
    totals, done, computed = _carried_sums(request, study, plan), request.chunks_done, 0
    if (request.task == "advance" and done < plan.chunk_count) or not done:
        chunks = _cached_chunks(study, plan, done, services)
        if not chunks:
            chunks = _computed_chunks(study, plan, done, services)
            computed = len(chunks)
        for chunk in chunks:
            totals += chunk
        done += len(chunks)

    results = Results(study, totals)
    if request.task == "csv":
        return {
            "text": csv_text(results.csv_rows() if request.plot == "study" else results.cdf_rows())
        }
    # On the page it borrows the legend above it, where that one fits.
    shares_legend = metric in RATE_METRICS and (study.sweep or len(study.deployments) == 1)
    cdf = cdf_figure(results, with_legend=request.task == "image" or not shares_legend)
    figures = {"study": metric_figure(results, metric), "cdf": cdf}
    if request.task == "image":
        title = METRIC_NAMES[metric]
        if request.plot == "cdf":
            title = f"Distribution of user rates. {focus_text(results)}".rstrip(". ")
        subtitle = f"{results.drops:,} drops, seed {study.seed}. {conditions(study)}"
        return {
            "figure": for_print(request.shown.applied_to(figures[request.plot]), title, subtitle)
        }
    return {
        "key": study.key,
        "chunks_done": done,
        "chunks_computed": computed,
        "sums_base64": base64.b64encode(totals.astype("<f8").tobytes()).decode(),
        "drops": results.drops,
        "drops_wanted": study.drops,
        "verdict": verdict(results, metric),
        "conditions": conditions(study),
        "focus": focus_text(results),
        "table": summary_table(results, metric),
        "figures": figures,
    }


def _affordable_plan(study: Study, services: Services) -> Plan:
    plan = plan_of(study)
    require_affordable(plan, services.settings.study_limit_s, _LONGEST_CHUNK_S)
    return plan


def _carried_sums(request: BatchRequest, study: Study, plan: Plan) -> Floats:
    """The browser's sums. They are never cached, so forged ones mislead only their sender."""
    if not request.chunks_done:
        return Sums(study).flat
    try:
        flat = np.frombuffer(base64.b64decode(request.sums_base64.encode(), validate=True), "<f8")
    except (binascii.Error, ValueError):
        flat = np.empty(0)
    sums = Sums(study, flat.copy())
    drops = min(request.chunks_done * plan.drops_per_chunk, plan.drops)
    counts_agree = all((moments[..., -1, -1] == drops).all() for moments in sums.moments.values())
    if not (counts_agree and ((flat >= 0) & (flat < 1e30)).all()):
        raise InputError("the sums are damaged; run the study again")
    return sums.flat


def _chunk_key(study: Study, drops: range) -> str:
    return f"{study.chunk_key}:{drops.start}:{drops.stop}"


def _cached_chunks(study: Study, plan: Plan, first: int, services: Services) -> list[Floats]:
    chunks, deadline = [], time.monotonic() + BATCH_S / 5
    for number in range(first, plan.chunk_count):
        stored = services.cache.get(_chunk_key(study, plan.drops_of(number)))
        if stored is None:
            break
        chunks.append(np.frombuffer(stored, "<f8"))
        if time.monotonic() > deadline:
            break
    return chunks


def _computed_chunks(study: Study, plan: Plan, first: int, services: Services) -> list[Floats]:
    def choose(threads: int) -> list[range]:
        # The first batch is one chunk a thread, so that curves appear at once.
        each = min(max(round(BATCH_S / plan.chunk_cost_s), 1), 32) if first else 1
        return [
            plan.drops_of(n) for n in range(first, min(first + each * threads, plan.chunk_count))
        ]

    chunks = services.heavy_work.run_chunks(study, choose)
    for number, chunk in enumerate(chunks, start=first):
        services.cache.put(_chunk_key(study, plan.drops_of(number)), chunk.astype("<f8").tobytes())
    return chunks


CHANNELS = (Channel("check", StudyRequest, check), Channel("study", BatchRequest, batch))
