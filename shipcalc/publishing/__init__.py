"""Turning the chapters into a site, a PDF and a USB stick."""
