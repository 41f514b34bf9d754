"""The deployments, schemes and metrics that a study can name."""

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
    "line_of_sight": "Tuned on direct rays",
    "conventional": "Ceiling antenna",
    "moved_one": "One PA moved",
    "moved_all": "All PAs moved",
    "activate": "Best PAs on",
    "activate_tuned": "Best PAs on, tuned",
    "tdma": "TDMA, tuned",
    "fdma": "FDMA",
    "wideband": "Wideband",
    "ofdma": "OFDMA",
    "noma": "NOMA, tuned",
    "noma_untuned": "NOMA, untuned",
    "zf": "Zero forcing, tuned",
    "zf_untuned": "Zero forcing, untuned",
    "uplink": "Uplink, tuned",
    "uplink_untuned": "Uplink, untuned",
}
PAPER_SCHEMES = ("none", "closed_form", "exact", "bound")
BEYOND_PAPER_SCHEMES = (
    "probe",
    "line_of_sight",
    "conventional",
    "moved_one",
    "moved_all",
    "activate",
    "activate_tuned",
)
SHARING_SCHEMES = {
    name: name.removesuffix("_untuned")
    for name in SCHEMES
    if name not in (*PAPER_SCHEMES, "grid", *BEYOND_PAPER_SCHEMES)
}
"""Each with its access. They differ in bandwidth, so a study with any is all in Mbit/s."""

METRICS = {
    "sum_rate": "Mean sum rate (bit/s/Hz)",
    "worst_user": "Worst user (bit/s/Hz, no 1/N)",
    "p5_rate": "5th-percentile rate (bit/s/Hz)",
    "outage": "Outage probability",
    "amplitude_imbalance": "Amplitude imbalance (ratio)",
    "throughput_mbit_s": "Throughput (Mbit/s)",
    "worst_user_mbit_s": "Worst user's throughput (Mbit/s)",
}
IN_MEGABITS = {"throughput_mbit_s": "sum_rate", "worst_user_mbit_s": "worst_user"}
"""Each is another metric, scaled."""
METRIC_NAMES = {metric: title.partition(" (")[0] for metric, title in METRICS.items()}
"""The same titles without their units."""
RATE_METRICS = ("sum_rate", "worst_user", "outage")
"""Means over the drops, of each scheme's rates."""
SCHEME_METRICS = (*RATE_METRICS, "p5_rate", *IN_MEGABITS)
LOWER_IS_BETTER = ("outage", "amplitude_imbalance")
