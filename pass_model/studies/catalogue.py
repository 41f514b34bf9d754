"""The deployments, schemes, metrics and sweeps that a study can name."""

DEPLOYMENTS = {
    "full": "Full aperture",
    "half": "Half aperture",
    "random": "Random",
    "fixed": "This layout",
    "pinned": "Pinned A",
}
OWN_LAYOUTS = ("fixed", "pinned")
"""Deployments whose PAs come from a scenario, and so ignore the study's PA count."""

SCHEMES = {
    "none": "No tuning",
    "closed_form": "Closed form",
    "exact": "Exact",
    "bound": "Coherent bound",
    "grid": "Algorithm 1",
    "probe": "Probing",
    "conventional": "Ceiling antenna",
    "moved_one": "One PA moved",
    "moved_all": "All PAs moved",
}
PAPER_SCHEMES = ("none", "closed_form", "exact", "bound")
BEYOND_PAPER_SCHEMES = ("probe", "conventional", "moved_one", "moved_all")

METRICS = {
    "sum_rate": "Mean sum rate (bit/s/Hz)",
    "worst_user": "Worst user (bit/s/Hz, no 1/N)",
    "outage": "Outage probability",
    "amplitude_imbalance": "Amplitude imbalance (ratio)",
}
METRIC_NAMES = {metric: title.partition(" (")[0] for metric, title in METRICS.items()}
"""The same titles without their units."""
RATE_METRICS = ("sum_rate", "worst_user", "outage")

WHAT_IF_FIELDS = ("user_error_m", "pa_error_m", "n_eff_error", "probe_count", "blockage_per_m")

SWEEPS: dict[str, tuple[float, ...]] = {
    "max_offset_hz": (0, 2.5e6, 5e6, 10e6, 15e6, 20e6, 30e6, 50e6, 75e6, 100e6),
    "tx_power_dbm": (-30, -25, -20, -15, -10, -5, 0),
    "pa_count": (2, 3, 4, 5, 6, 7, 8, 9, 10),
    "user_count": (1, 2, 4, 8, 16),
    "carrier_hz": (6e9, 10e9, 15e9, 28e9, 40e9, 60e9),
    "user_error_m": (0, 0.001, 0.002, 0.005, 0.01, 0.015, 0.02),
    "pa_error_m": (0, 0.0005, 0.001, 0.002, 0.003, 0.005),
    "n_eff_error": (0, 0.0002, 0.0005, 0.001, 0.002, 0.004),
    "probe_count": (1, 2, 4, 8, 16, 32),
    "blockage_per_m": (0, 0.02, 0.05, 0.1, 0.15, 0.2),
}
"""Each field that can be swept, with values that suit the paper's room."""
