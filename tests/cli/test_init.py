import re

import kifit
from support.projects import capacitor, run, saved
from support.schematics import Page


def test_its_lines_reach_their_parts_whatever_these_are_called(tmp_path):
    page = Page("it's {odd}")
    for reference in ("ZZ1", "ZZ1-2", "ZZ4,5", 'Z"Z\\6', "ZZ\x7f7"):
        page.add(reference, 'Qwxzy\n"x" = 1', "House:Qwxzy")
    capacitor(page, "C1", 'V"A.B')
    root = saved(tmp_path, page)
    assert run("init", root).returncode == 0
    settings = tmp_path / "kifit.toml"
    text = re.sub(r"(?m)^# (?=(parts|rails|sheets)\.)", "", settings.read_text("utf-8"))
    settings.write_text(text.replace("<its rate>", "10"), "utf-8")
    result = kifit.analyze(root)
    assert (result.total.fit_by_basis["given"], result.total.complete) == (50, True)
    assert (result.findings, result.questions) == ((), ())


def test_force_keeps_the_old_settings_and_asks_their_questions_again(tmp_path):
    page = Page()
    capacitor(page, "C1", "VCC")
    for old, backup in (("rails.VCC = 5", "kifit.toml.bak"), ("broken", "kifit.toml.bak1")):
        assert run("init", saved(tmp_path, page, old), "--force").returncode == 0
        assert (tmp_path / backup).read_text() == old
        assert 'rails."VCC"' in (tmp_path / "kifit.toml").read_text("utf-8")
