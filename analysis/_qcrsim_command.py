"""The installed command. It stands outside the package, so that it can say why that cannot load."""
import sys


def main() -> int:
    try:
        from qcrsim.__main__ import main as run
    except ImportError as cause:
        print(cause, file=sys.stderr)
        return 1
    return run()
