"""Where downloaded data and saved work are kept."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """`JEMPUT_HOME`, or the platform's folder for user data. It is made when first written to."""
    chosen = os.environ.get("JEMPUT_HOME")
    return Path(chosen).expanduser() if chosen else user_data_path("jemput", appauthor=False)
