"""``python -m shipcalc``, for where the ``shipcalc`` command is not on the path."""

from shipcalc.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
