# %% [markdown]
# # A tour of `pass_model`
# Run it as a script, or cell by cell in any editor that knows `# %%`.

# %% The paper's user sits in a valley. A small offset brings a peak to it.
import numpy as np

from pass_model import Scenario, best_offsets, evaluate, gain_map, solve

room = Scenario()
untuned, tuned = evaluate(room), solve(room)
print(f"{untuned.gain_db[0]:.1f} dB untuned")
print(f"{tuned.gain_db[0]:.1f} dB at {tuned.offset_hz[0] / 1e6:.1f} MHz")

# %% The pattern around that user, as an array of dB with row 0 at the smallest y.
closeup_db = gain_map(room, window_m=(3.4, 3.6, 1.7, 1.9), pixels=(400, 400))
print(f"Peaks stand {np.ptp(closeup_db):.0f} dB above the valleys")

# %% What is a wider range worth? Score the same random users at each.
three_pas = room.replace(pa_positions_m=[0, 2.5, 5])
users_m = np.random.default_rng(0).uniform(0, 5, (200_000, 2))
for range_mhz in (0, 10, 50, 100):
    frame = solve(three_pas.replace(max_offset_hz=range_mhz * 1e6), users_m)
    print(f"±{range_mhz} MHz: {frame.sum_rate:.2f} bit/s/Hz")

# %% Tune for where users are believed to be, and score where they are: 5 mm away.
believed_m = (users_m + np.random.default_rng(1).normal(0, 0.005, users_m.shape)).clip(0, 5)
misled = evaluate(three_pas, users_m, offsets_hz=best_offsets(three_pas, believed_m))
print(f"With 5 mm of error: {misled.sum_rate:.1f} bit/s/Hz")
