"""The garbage collector, which is off while the program starts."""

import gc


def collect_garbage_from_now() -> None:
    """Turn it on, and spare it from ever looking through what start-up made."""
    if not gc.isenabled():
        gc.freeze()
        gc.enable()
