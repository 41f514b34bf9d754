#!/bin/sh
# Numba reads compiled kernels only from a folder that it could write to, and the root is read-only.
set -eu
[ -d "$NUMBA_CACHE_DIR" ] || cp -R /opt/freqtune/kernels "$NUMBA_CACHE_DIR"
exec "$@"
