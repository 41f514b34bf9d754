"""The release number, read by the build and stamped on exports."""

VERSION = "1.1.0"
