"""The release number, which every document prints."""

VERSION = "0.1.0"
