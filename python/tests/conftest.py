import os
import subprocess

import pytest


@pytest.fixture
def crown(tmp_path):
    """Runs the command line in a scratch folder. CROWN names its executable."""
    if "CROWN" not in os.environ:
        pytest.skip("set CROWN to the crown executable")

    def run(*arguments):
        return subprocess.run(
            [os.environ["CROWN"], *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True, check=False
        )

    return run
