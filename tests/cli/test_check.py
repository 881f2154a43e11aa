import json
from xml.etree import ElementTree

import pytest

from support.projects import ELECTROLYTIC, board_of, capacitor, given, run, saved
from support.schematics import Page

WAIVER = '[[waivers]]\ncode = "overstress-voltage"\nparts = "C1, C2"\nreason = "pulse rated"\n'


@pytest.mark.parametrize(
    ("flags", "settings", "status"),
    [
        ("", "", 0),
        ("--min-mtbf 500000h", "", 0),
        ("--min-mtbf 500001h", "", 1),
        ("--min-mtbf 58y", "", 1),
        ("--max-fit 2000", "", 0),
        ("--max-fit 1999", "", 1),
        ("", "targets.max_fit = 1999", 1),
        ("--max-fit 2500", "targets.max_fit = 1999", 0),
        ("--min-mtbf 1y", "targets.max_fit = 1999", 1),
        ("--min-life 10y", "", 0),
        ("--min-mtbf soon", "", 2),
        ("--max-fit nan", "", 2),
    ],
)
def test_targets_come_from_flags_or_settings(tmp_path, flags, settings, status):
    assert run("check", saved(tmp_path, board_of(1500, 500), settings), *flags.split()).returncode == status


def test_a_short_life_fails(tmp_path):
    page = Page()
    page.add("C1", "100uF/25V", *ELECTROLYTIC, fields={"FIT.life": "3000h", "FIT.theta_max": "105"})
    root = saved(tmp_path, page, "ambient = 65")  # 48,000 h: Table 29 of the compendium
    assert [run("check", root, "--min-life", each).returncode for each in ("48000h", "6y")] == [0, 1]


def test_an_unrated_part_fails_and_the_total_says_so(tmp_path):
    page = board_of(10)
    page.add("ZZ1", "Qwxzy", "House:Qwxzy")
    done = run("check", saved(tmp_path, page), "--max-fit", "100")
    assert done.returncode == 1
    assert all("incomplete" in line for line in done.stdout.splitlines() if "10.0 FIT" in line)


def test_a_waiver_excuses_its_parts_and_is_reported_once_it_is_idle(tmp_path):
    page = Page()
    capacitor(page, "C1", "+24V")
    capacitor(page, "C2")
    assert run("check", saved(tmp_path, page)).returncode == 1
    done = run("check", saved(tmp_path, page, WAIVER))
    assert done.returncode == 0
    assert "pulse rated" in done.stdout
    assert "unused-waiver: the waiver of overstress-voltage for C2" in done.stdout
    capacitor(page, "C3", "+24V")
    assert run("check", saved(tmp_path, page)).returncode == 1


@pytest.mark.parametrize(("rail", "check"), [("+15V", "derating"), ("VCC", "assumed-share")])
def test_strict_fails_on_more(tmp_path, rail, check):
    page = Page()
    capacitor(page, "C1", rail)
    root = saved(tmp_path, page)
    assert run("check", root).returncode == 0
    done = run("check", root, "--strict")
    assert (done.returncode, done.stdout.count("FAIL  " + check)) == (1, 1)


def test_strict_fails_on_stale_fields(tmp_path):
    page = Page()
    capacitor(page, "C1")
    root = saved(tmp_path, page)
    assert run("annotate", root).returncode == 0
    assert run("check", root, "--strict").returncode == 0
    assert run("check", root, "--ambient", "60").returncode == 0
    assert "FAIL  stale-annotations" in run("check", root, "--strict", "--ambient", "60").stdout


def test_one_run_checks_every_variant(tmp_path):
    page = board_of(100)
    given(page, "U2", 900, dnp=True, variants={"full": {"dnp": False}, "lite": {"dnp": True}})
    root = saved(tmp_path, page, "targets.max_fit = 500", kicad=10)
    assert run("check", root).returncode == 0
    done = run("check", root, "--all-variants", "--format", "json")
    assert done.returncode == 1
    assert [each["verdict"]["passed"] for each in json.loads(done.stdout)["results"]] == [True, False, True]
    assert run("check", root, "--all-variants", "-o", tmp_path / "gate.xml").returncode == 1
    assert len(ElementTree.parse(tmp_path / "gate.xml").findall(".//failure")) == 1


@pytest.mark.parametrize(("limit", "status"), [("20%", 0), ("19%", 1), ("20 FIT", 0), ("19", 1), ("much", 2)])
def test_diff_fails_on_a_rise_past_the_limit(tmp_path, limit, status):
    run("report", saved(tmp_path, board_of(100)), "-o", tmp_path / "old.json")
    done = run("diff", tmp_path / "old.json", saved(tmp_path, board_of(100, 20)), "--max-rise", limit)
    assert done.returncode == status
    assert ("U2" in done.stdout) == (status != 2)


def test_diff_fails_when_an_unrated_part_hides_the_rise(tmp_path):
    run("report", saved(tmp_path, board_of(100)), "-o", tmp_path / "old.json")
    page = board_of(100)
    page.add("ZZ1", "Qwxzy", "House:Qwxzy")
    root = saved(tmp_path, page)
    done = run("diff", tmp_path / "old.json", root, "--max-rise", "5%")
    assert (done.returncode, "lacks ZZ1" in done.stderr) == (1, True)
    assert run("diff", root, root, "--max-rise", "5%").returncode == 0


def test_a_board_with_nothing_rated_does_not_pass(tmp_path):
    done = run("check", saved(tmp_path, board_of(1), 'parts."*".fitted = false'))
    assert (done.returncode, "no part is rated" in done.stdout) == (1, True)


@pytest.mark.parametrize(("more", "status"), [("", 1), ("targets.strict = false", 0)])
def test_a_limit_on_assumptions_in_the_settings_counts(tmp_path, more, status):
    page = Page()
    capacitor(page, "C1", "VCC")
    assert run("check", saved(tmp_path, page, f"targets.max_assumed = 0.2\n{more}")).returncode == status


def test_fields_and_waivers_need_to_suit_only_one_variant(tmp_path):
    page = Page()
    capacitor(page, "C1", "+24V", variants={"lite": {"dnp": True}})
    capacitor(page, "C3")
    root = saved(tmp_path, page, WAIVER.replace(", C2", ""), kicad=10)
    assert run("annotate", root).returncode == 0
    done = run("check", root, "--all-variants", "--strict")
    assert (done.returncode, "unused-waiver" in done.stdout) == (0, False)
    assert "FAIL  stale" in run("check", root, "--all-variants", "--strict", "--ambient", "60").stdout


@pytest.mark.parametrize(
    ("parts", "status", "words"),
    [("", 1, "names no parts; add them"), ('parts = "c*, R*"', 0, "for R* matches no finding")],
)
def test_an_idle_waiver_says_what_to_do(tmp_path, parts, status, words):
    page = Page()
    capacitor(page, "C1", "+24V")
    done = run("check", saved(tmp_path, page, WAIVER.replace('parts = "C1, C2"', parts)))
    assert (done.returncode, words in done.stdout) == (status, True)
