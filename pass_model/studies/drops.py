"""Random users, deployments and errors.

Drop k of a seed is always the same, however the drops are cut into chunks. Each kind of draw has
its own stream, so turning one option on leaves the others' numbers alone.
"""

from enum import IntEnum

import numpy as np

from pass_model.arrays import Floats
from pass_model.once import once
from pass_model.propagation.paths import Paths, distances_m, trace_paths
from pass_model.scenario.deployments import (
    half_aperture_positions_m,
    random_positions_m,
)
from pass_model.studies.study import Case


class _Stream(IntEnum):
    USERS = 0
    DEPLOYMENT = 1
    USER_ERROR = 2
    PA_ERROR = 3
    INDEX_ERROR = 4
    BLOCKAGE = 5


class Drops:
    """A run of drops for one case. Per-user arrays list every drop's first user, then the next."""

    def __init__(self, case: Case, numbers: range) -> None:
        self.case = case
        self._seed = case.settings.seed
        self._numbers = numbers

    @once
    def users_m(self) -> Floats:
        x0, x1, y0, y1 = self.case.zone
        users_m = self._per_user(self._uniforms(_Stream.USERS, self.case.user_count, 2))
        users_m *= (x1 - x0, y1 - y0)
        return users_m + (x0, y0) if x0 or y0 else users_m  # noqa: RUF005

    @once
    def believed_users_m(self) -> Floats:
        if not self.case.settings.user_error_m:
            return self.users_m
        errors = self._per_user(self._normals(_Stream.USER_ERROR, self.case.user_count, 2))
        return self.users_m + self.case.settings.user_error_m * errors

    @once
    def planned_pas_m(self) -> Floats:
        """Where the PAs are meant to be: (PA,), or (user, PA) if that varies by drop."""
        scenario, pa_count = self.case.scenario, self.case.pa_count
        match self.case.deployment:
            case "half":
                starts = self._uniforms(_Stream.DEPLOYMENT)
                return self._shared(half_aperture_positions_m(scenario, pa_count, starts))
            case "random":
                uniforms = self._uniforms(_Stream.DEPLOYMENT, pa_count)
                return self._shared(random_positions_m(scenario, uniforms))
        return np.array(scenario.pa_positions_m)

    @once
    def true_paths(self) -> Paths:
        """The channel that scores every scheme with fixed PAs."""
        return self.true_paths_through(self.planned_pas_m)

    @property
    def unblocked_paths(self) -> Paths:
        """For measures of the geometry alone."""
        if not self.case.settings.blockage_per_m:
            return self.true_paths
        return trace_paths(self.case.scenario, self.users_m, self.planned_pas_m)

    @once
    def believed_paths(self) -> Paths:
        """The channel that offsets are chosen on. It knows which paths are blocked."""
        case = self.case
        if not (
            case.settings.user_error_m or case.settings.pa_error_m or case.settings.n_eff_error
        ):
            return self.true_paths
        paths = trace_paths(case.scenario, self.believed_users_m, self.planned_pas_m)
        paths.amplitude[self.true_paths.amplitude == 0] = 0
        return paths

    def true_paths_through(self, planned_pas_m: Floats) -> Paths:
        """Paths through PAs planned at these positions, with every error and blockage applied."""
        case, pas_m = self.case, planned_pas_m
        if case.settings.pa_error_m:
            errors = self._shared(self._normals(_Stream.PA_ERROR, planned_pas_m.shape[-1]))
            pas_m = np.maximum(planned_pas_m + case.settings.pa_error_m * errors, 0)
        index_error: Floats | float = 0.0
        if case.settings.n_eff_error:
            index_error = case.settings.n_eff_error * self._shared(
                self._normals(_Stream.INDEX_ERROR)
            )
        paths = trace_paths(case.scenario, self.users_m, pas_m, index_error)
        if case.settings.blockage_per_m:
            paths.amplitude[~self.survives(distances_m(case.scenario, self.users_m, pas_m))] = 0
        return paths

    def survives(self, distance_m: Floats) -> np.typing.NDArray[np.bool_]:
        """Which (user, PA) paths keep their line of sight: each with probability exp(−φ·d)."""
        uniforms = self._uniforms(_Stream.BLOCKAGE, self.case.user_count, distance_m.shape[1])
        return self._per_user(uniforms) < np.exp(-self.case.settings.blockage_per_m * distance_m)

    def _uniforms(self, stream: _Stream, *shape: int) -> Floats:
        """Uniforms shaped (drop, *shape). Each takes one step of the generator, so it can skip."""
        generator = np.random.PCG64([self._seed, stream.value])
        generator.advance(self._numbers.start * int(np.prod(shape)))
        return np.random.Generator(generator).random((len(self._numbers), *shape))

    def _normals(self, stream: _Stream, *shape: int) -> Floats:
        from scipy.special import ndtri  # Slow to import, and solving does not need it.

        normals: Floats = ndtri(np.maximum(self._uniforms(stream, *shape), 2.0**-54))
        return normals

    @staticmethod
    def _per_user(draws: Floats) -> Floats:
        """(drop, user, k) as (user · drop, k), stored column by column."""
        return np.ascontiguousarray(draws.T).reshape(draws.shape[2], -1).T

    def _shared(self, per_drop: Floats) -> Floats:
        """Repeat a drop's values for each of its users, stored column by column."""
        return np.ascontiguousarray(np.tile(per_drop.T, self.case.user_count)).T
