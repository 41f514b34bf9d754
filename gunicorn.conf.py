"""Gives `gunicorn app:server` the same settings as `freqtune serve`."""

from components.server.production import gunicorn_options
from components.server.settings import Settings

globals().update(gunicorn_options(Settings.from_environment()), loglevel="info")
