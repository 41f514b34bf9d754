"""What a study found, in a sentence that is true of the whole plot."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from pass_model.figures.names import listed, lower_first, series_name, value_name
from pass_model.scenario.units import fixed
from pass_model.studies.catalogue import IN_MEGABITS, LOWER_IS_BETTER
from pass_model.studies.estimates import Estimate, estimate_text
from pass_model.studies.results import Results, Series
from pass_model.studies.sweeps import Sweep

_WINS = {
    "sum_rate": "the highest mean sum rate",
    "worst_user": "the best worst user",
    "p5_rate": "the highest 5th-percentile rate",
    "outage": "the least outage",
    "amplitude_imbalance": "the least imbalance",
    "throughput_mbit_s": "the highest throughput",
    "worst_user_mbit_s": "the best worst user",
}
_SAME = 1e-6
_INTERVALS_TO_LEAD = 1.5
"""A sweep makes hundreds of comparisons, and one in twenty passes a single interval by luck."""
_MOST_CROSSINGS = 2


def finding(results: Results, metric: str) -> str:
    study = results.study
    sweep = study.sweep if len(study.sweep_values) > 1 else None
    points, panels = range(len(study.sweep_values)), range(len(study.panel_values))
    if sweep is None:
        if study.panels is None or len(panels) == 1:
            return _Line(results, metric, None, [(0, 0)]).at_one_place()
        return _Line(results, metric, study.panels, [(0, panel) for panel in panels]).story()
    lines = [
        _Line(results, metric, sweep, [(point, panel) for point in points]) for panel in panels
    ]
    if study.panels is None:
        return lines[0].story()
    whole = _Line(results, metric, sweep, [place for line in lines for place in line.places])
    if len(whole.runs()) == 1 and not any(line.crossings_text() for line in lines):
        return whole.steady_lead(" in every panel")
    return " ".join(
        f"With {lower_first(value_name(study, study.panels, panel))}: {line.story(is_brief=True)}"
        for panel, line in enumerate(lines)
    )


class _Line:
    """The curves at some (point, panel) places, in order."""

    def __init__(
        self, results: Results, metric: str, sweep: Sweep | None, places: list[tuple[int, int]]
    ) -> None:
        self.results, self.metric, self.sweep, self.places = results, metric, sweep, places
        every = results.series(metric)
        self.contestants = [series for series in every if series.scheme != "bound"] or every
        self.unit = (
            "" if metric in LOWER_IS_BETTER else " Mbit/s" if metric in IN_MEGABITS else " bit/s/Hz"
        )

    def at_one_place(self) -> str:
        place = self.places[0]
        winner, *others = self.results.ranking(self.metric, *place) or self.contestants
        if not others:
            value = estimate_text(self.results.mean(self.metric, winner, *place))
            return f"{self.named(winner)} gives {value}; add a rival to compare it with."
        # Curves that always agree, like the closed form and the search for two PAs, share the win.
        tied = [other for other in others if self.is_same(winner, other)]
        if tied == others:
            return f"{self.named(winner, *tied)} give the same result."
        rival = self.rival_of([winner, *tied])
        lead = self.lead(winner, rival, place)
        noise = "exceeds the noise" if lead.exceeds_noise else "is within the noise"
        return (
            f"{self.named(winner)}{f' (tied with {self.named(*tied)})' if tied else ''} has "
            f"{_WINS[self.metric]}; its lead of {estimate_text(lead)}{self.unit} over "
            f"{self.named(rival)} {noise}."
        )

    def story(self, *, is_brief: bool = False) -> str:
        runs = self.runs()
        if len(runs) == 1:
            text = self.steady_lead(is_brief=is_brief)
        else:
            (first, first_span), *later = [(self.named(*who), self.span(at)) for who, at in runs]
            verb = "has" if len(runs[0][0]) == 1 else "share"
            text = f"{first} {verb} {_WINS[self.metric]} {first_span}, then "
            text += ", then ".join(f"{who} {span}" for who, span in later) + "."
        return f"{text} {self.crossings_text()}".strip()

    def steady_lead(self, where: str = "", *, is_brief: bool = False) -> str:
        leaders = self.runs()[0][0]
        if len(self.contestants) == 1:
            means = [self.results.mean(self.metric, leaders[0], *p).mean for p in self.places]
            span = f"{_short(min(means))} and {_short(max(means))}{self.unit}"
            return f"{self.named(*leaders)} stays between {span}{where}."
        if leaders == self.contestants:
            is_same = all(self.is_same(leaders[0], other) for other in leaders)
            how = "give the same result" if is_same else "are within the noise of each other"
            return f"{self.named(*leaders)} {how} across the sweep{where}."
        verb = "has" if len(leaders) == 1 else "share"
        text = f"{self.named(*leaders)} {verb} {_WINS[self.metric]} across the sweep{where}"
        if is_brief:
            return f"{text}."
        rival = self.rival_of(leaders)
        leads = {place: self.lead(leaders[0], rival, place) for place in self.places}
        least, most = (pick(leads, key=leads.__getitem__) for pick in (min, max))
        lowest = _short(leads[least].mean) if _is_clear(leads[least]) else "nothing"
        if lowest == _short(leads[most].mean):
            return f"{text}, by {lowest}{self.unit} over {self.named(rival)}."
        return (
            f"{text}. The lead over {self.named(rival)} runs from {lowest} at {self.where(least)} "
            f"to {_short(leads[most].mean)}{self.unit} at {self.where(most)}."
        )

    def runs(self) -> list[tuple[list[Series], list[tuple[int, int]]]]:
        """Stretches of the line, each with the curves that nothing clearly beats along it."""
        runs: list[tuple[list[Series], list[tuple[int, int]]]] = []
        for place in self.places:
            best = (self.results.ranking(self.metric, *place) or self.contestants)[0]
            level = [s for s in self.contestants if not _is_clear(self.lead(best, s, place))]
            if runs and (still := [series for series in runs[-1][0] if series in level]):
                runs[-1] = (still, [*runs[-1][1], place])
            else:
                runs.append((level, [place]))
        return runs

    def crossings_text(self) -> str:
        leaders = {series for who, _ in self.runs() for series in who}
        found = sorted(self.crossings(), key=lambda crossing: -len(leaders & {*crossing[:2]}))
        sentences = [
            f"{self.named(first)} overtakes {self.named(second)} between {span}."
            for first, second, span in found[:_MOST_CROSSINGS]
        ]
        more = len(found) - _MOST_CROSSINGS
        return " ".join([*sentences, *[f"Other curves cross too ({more} more)."] * (more > 0)])

    def crossings(self) -> Iterator[tuple[Series, Series, str]]:
        """Who overtakes whom, between which values."""
        for pair in combinations(self.contestants, 2):
            if pair[0].deployment != pair[1].deployment and pair[0].scheme != pair[1].scheme:
                continue  # Curves that differ in both ways answer no one's question.
            ahead = [
                (place, first)
                for place in self.places
                for first, second in (pair, pair[::-1])
                if _is_clear(self.lead(first, second, place))
            ]
            for (before, was), (after, now) in pairwise(ahead):
                if was != now:
                    yield now, was, f"{self.value(before)} and {self.value(after)}"

    def lead(self, first: Series, second: Series, place: tuple[int, int]) -> Estimate:
        """Positive where `first` is the better."""
        pair = (second, first) if self.metric in LOWER_IS_BETTER else (first, second)
        return self.results.difference(self.metric, *pair, *place)

    def is_same(self, first: Series, second: Series) -> bool:
        leads = (self.lead(first, second, place) for place in self.places)
        return all(abs(lead.mean) + lead.ci95 < _SAME for lead in leads)

    def rival_of(self, leaders: list[Series]) -> Series:
        """With several deployments the question is which of them wins, each at its best."""
        others = [series for series in self.contestants if series not in leaders]
        elsewhere = [s for s in others if s.deployment not in {s.deployment for s in leaders}]
        return min(
            elsewhere or others,
            key=lambda other: sum(self.lead(leaders[0], other, p).mean for p in self.places),
        )

    def named(self, *all_series: Series) -> str:
        return listed([f"“{series_name(self.results.study, series)}”" for series in all_series])

    def value(self, place: tuple[int, int]) -> str:
        assert self.sweep is not None
        study, field = self.results.study, self.sweep.field
        return study.quantity(field).show(study.values_at(*place)[field])

    def where(self, place: tuple[int, int]) -> str:
        """The value with its unit or, if it has none, its name. With its panel, among several."""
        assert self.sweep is not None
        study = self.results.study
        quantity = study.quantity(self.sweep.field)
        text = (
            self.value(place)
            if quantity.unit
            else f"{lower_first(quantity.label)} = {self.value(place)}"
        )
        if study.panels and len(self.places) > len(self.sweep.values):
            text += f" ({lower_first(value_name(study, study.panels, place[1]))})"
        return text

    def span(self, places: list[tuple[int, int]]) -> str:
        if len(places) == 1:
            return f"at {self.where(places[0])}"
        return f"from {self.where(places[0])} to {self.value(places[-1])}"


def _is_clear(lead: Estimate) -> bool:
    return lead.mean > _INTERVALS_TO_LEAD * lead.ci95 + _SAME


def _short(value: float) -> str:
    return fixed(value, 2) if abs(value) >= 0.1 else f"{value:.2g}".replace("-", "−")
