"""What a study's user should be told of its settings."""

from collections.abc import Iterator

from pass_model.access.activation import MOST_SEARCHED_PAS
from pass_model.propagation.images import material_notes
from pass_model.studies.catalogue import OWN_LAYOUTS, SHARING_SCHEMES
from pass_model.studies.study import Study, is_count_as_placed


def unused_settings(study: Study) -> Iterator[str]:
    """A sentence on each setting that was changed and has no effect."""
    changed = study.changed_fields()
    for field in changed.keys() & study.swept_fields:
        yield f"{field} is swept, so its single value is not simulated."
    if study.pinned and "pinned" not in study.deployments:
        yield "The pinned scenario has no effect without the deployment pinned."
    if "probe_count" in changed and "probe" not in study.schemes:
        yield "probe_count has no effect without the scheme probe."
    others = [
        name
        for name in study.schemes
        if SHARING_SCHEMES.get(name) in ("fdma", "noma", "zf", "uplink")
    ]
    if study.band_average and others:
        yield f"band_average does not apply to {', '.join(others)}, taken at a band's centre."
    if "fixed" in study.deployments and not is_count_as_placed(study):
        yield f"pa_count does not apply to the placed layout, of {study.scenario.pa_count} PAs."


def sweep_notes(study: Study) -> Iterator[str]:
    """What a sweep or a material does that its name does not say."""
    if "room_width_m" in study.swept_fields:
        if set(study.deployments) & set(OWN_LAYOUTS):
            yield "As the room's width changes, placed PAs stay where they are from the feed."
        if set(study.deployments) - set(OWN_LAYOUTS):
            yield "Full, half and random deployments spread over each width of room."
    if "room_length_m" in study.swept_fields:
        yield "As the room's length changes, the guide and its PAs stay where they are."
    scenarios = [case.scenario for points in study.cases for cases in points for case in cases]
    yield from dict.fromkeys(note for room in scenarios for note in material_notes(room))
    if study.switches_pas and any(room.pa_count > MOST_SEARCHED_PAS for room in scenarios):
        yield (
            f"Past {MOST_SEARCHED_PAS} PAs, switching drops one PA at a time, "
            "and may miss the best subset."
        )
    if "offset_hz" in study.swept_fields:
        yield "The swept offset is the one that “No tuning” holds; other schemes pick their own."
