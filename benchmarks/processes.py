"""The wall time and peak memory of one whole process. As a script, it prints them for its arguments."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

KIFIT = str(Path(sys.executable).with_name("kifit"))


class Run(NamedTuple):
    seconds: float
    megabytes: float


def measure(command: Sequence[str]) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Run(seconds, usage.ru_maxrss * 1024 / 1e6)


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1:])))
