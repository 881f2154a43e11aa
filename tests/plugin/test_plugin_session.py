from dataclasses import replace

import pytest

from kifit.analysis import analyze
from kifit.errors import InputError
from kifit.result import Targets
from kifit_plugin.projects import candidates
from kifit_plugin.session import Choices, open_session, read_target
from support.schematics import Page, write_project


def edit(session, references, key, text):
    parts = [part for part in session.design.parts if part.reference in references.split()]
    return session.choosing(session.edited(parts, key, text))


def fit_of(session, reference):
    return next(part.fit for part in session.result.parts if part.reference == reference)


@pytest.fixture
def session(project):
    return open_session(project, Choices())


def test_the_total_follows_an_edit_without_the_files(session, project):
    project.with_suffix(".kicad_sch").unlink()
    edited = edit(session, "M1 M2", "given", "50 FIT")
    assert edited.result.total.fit == pytest.approx(session.result.total.fit - 1000 + 100)
    assert edited.edits == {"M1": {"given": "50 FIT"}, "M2": {"given": "50 FIT"}}


def test_an_edit_that_restores_the_field_is_no_edit(session):
    assert edit(edit(session, "M1", "given", "5 FIT"), "M1", "given", "300 FIT").edits == {}
    assert edit(edit(session, "C2", "u_ratio", "80%"), "C2", "u_ratio", " ").edits == {}


def test_an_empty_text_clears_a_field(session):
    assert fit_of(edit(session, "M1", "given", ""), "M1") is None


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("u_ratio", "80", "U/Umax '80'.*80%"),
        ("theta_vj", "hot", "θ_vj 'hot'"),
        ("load_region", "V", "I, II, III, IV"),
        ("category", "capacitor.ceramik", "capacitor.ceramic"),
    ],
)
def test_a_wrong_edit_is_refused_with_the_way_to_mend_it(session, key, text, words):
    with pytest.raises(InputError, match=words):
        edit(session, "C2", key, text)


def test_an_edit_stays_with_its_symbol_when_the_schematic_is_renumbered(session, project):
    edited = edit(session, "M1", "given", "5 FIT")
    sheet = project.with_suffix(".kicad_sch")
    text = sheet.read_text(encoding="utf-8")
    sheet.write_text(text.replace('"M2"', '"M30"').replace('"M1"', '"M2"'), encoding="utf-8")
    assert edited.is_stale()
    again = open_session(project, edited.choices)
    assert (fit_of(again, "M2"), fit_of(again, "M30")) == (5, 700)


def test_one_of_several_unannotated_parts_cannot_be_edited(tmp_path):
    page = Page("board")
    page.add("R?", "1k")
    page.add("R?", "2k")
    session = open_session(write_project(tmp_path, page), Choices())
    with pytest.raises(InputError, match="Annotate the schematic"):
        session.edited(session.design.parts[:1], "theta_vj", "90")


def test_a_librarys_own_category_is_not_shown_as_an_input(tmp_path):
    page = Page("board")
    page.add("R1", "1k", fields={"Category": "Passives", "Tj": "90°C"})
    session = open_session(write_project(tmp_path, page), Choices())
    (part,) = session.design.parts
    assert (session.typed(part, "category"), session.typed(part, "theta_vj")) == ("", "90°C")


def test_ambient_and_variant_give_the_same_total_as_the_analysis(session, project):
    chosen = session.choosing(Choices(ambient="70,5 °C", variant="lite"))
    assert chosen.result.total == analyze(project, ambient=70.5, variant="lite").total
    assert fit_of(chosen, "M2") is None


def test_new_settings_make_the_session_stale(session, project):
    assert not session.is_stale()
    project.with_name("kifit.toml").write_text("ambient = 60")
    assert session.is_stale()


@pytest.mark.parametrize(
    ("text", "mtbf", "fit"),
    [("500000h", 5e5, None), ("50y", 438000, None), ("500000", 5e5, None), ("800 fit", None, 800)],
)
def test_a_target_is_an_mtbf_or_a_rate_and_keeps_the_other_gates(text, mtbf, fit):
    configured = Targets(1, 2, min_life_hours=3, strict=True)
    assert read_target(text, configured) == Targets(mtbf, fit, min_life_hours=3, strict=True)


@pytest.mark.parametrize("text", ["soon", "0", "-5y", "5 V", "1e999h"])
def test_a_wrong_target_is_refused(session, text):
    with pytest.raises(InputError, match="500000h or 50y"):
        session.choosing(replace(session.choices, target=text))


@pytest.mark.parametrize("text", ["50", "800"])
def test_a_small_bare_target_is_refused_as_on_the_command_line(text):
    with pytest.raises(InputError, match="500000h or 50y"):
        read_target(text, Targets())


def test_new_settings_are_looked_for_beside_the_project_when_the_root_sheet_lies_below(tmp_path):
    root = write_project(tmp_path, Page("board"), kicad=10)
    project = root.with_suffix(".kicad_pro")
    (tmp_path / "sheets").mkdir()
    root.rename(tmp_path / "sheets" / root.name)
    project.write_text(project.read_text().replace('"board.kicad_sch"', '"sheets/board.kicad_sch"'))
    session = open_session(project, Choices())
    (tmp_path / "kifit.toml").write_text("ambient = 60")
    assert session.is_stale()


def test_of_several_projects_the_open_one_is_taken(tmp_path):
    for name in ("a", "b"):
        write_project(tmp_path, Page(name))
    assert [each.stem for each in candidates(tmp_path)] == ["a", "b"]
    (tmp_path / "~b.kicad_sch.lck").write_text("{}")
    assert [each.stem for each in candidates(tmp_path)] == ["b"]


def test_an_unsaved_design_is_explained(tmp_path):
    for folder in (None, tmp_path):
        with pytest.raises(InputError, match="Save the design first"):
            candidates(folder)
