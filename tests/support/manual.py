"""The manual's pages, their code blocks, and a shell to run them in."""

import os
import re
import subprocess
import sysconfig

from support.outside import REPOSITORY

PAGES = [
    REPOSITORY / "README.md",
    REPOSITORY / "examples" / "README.md",
    *sorted(REPOSITORY.glob("docs/*.md")),
]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def shell(script, folder, **variables):
    """With this environment's commands first on the path."""
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    environment = {name: text for name, text in os.environ.items() if not name.startswith("GIT_")}
    environment |= {"PATH": path, **variables}
    return subprocess.run(
        ["bash", "-c", script],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
