"""Say at once if this Python cannot install the project. Runs on old versions too."""

import platform
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("Python 3.11 or later is needed. Name one with: make PYTHON=python3.12")
if (platform.system(), platform.machine()) == ("Darwin", "x86_64"):
    sys.exit(
        "Numba has no build for Intel Macs. Use Docker: docker compose up --build\n"
        "On Apple silicon, this Python is an Intel one: install an arm64 Python."
    )
