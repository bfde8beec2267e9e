import json
import math

import pytest
import tomli_w

import design
from design.files import parse_document
from design.methods import PACKAGES, variants
from design.outline import inputs, outline
from tests.design.cases import BEAM, beam, document

STEEL = BEAM["steel"][0]


@pytest.mark.parametrize(
    ("tables", "path", "words"),
    [
        ({"concrete": {"fck": 30}}, "concrete.fck", "did you mean “f_ck”"),
        ({"flexion": {}}, "flexion", "unknown key"),
        ({"method": "sia-166"}, "method", "did you mean “sia166”"),
        ({"method": None}, "method", "is required"),
        ({"method": ["sia166"]}, "method", "unknown method"),
        ({"section": {"h": None}}, "section.h", "is required"),
        ({"section": {"h": 0.5}}, "section.h", "its unit"),
        ({"section": {"b_flange": 900}}, "section.h_flange", "T section"),
        ({"section": {"b": True}}, "section.b", "must be a number"),
        ({"section": {"b": "30 cm"}}, "section.b", "must be a number"),
        ({"section": 300}, "section", "must be a table"),
        ({"flexure": {"M_Ed": -220}}, "flexure.M_Ed", "negative"),
        ({"flexure": {"M_Ed": math.nan}}, "flexure.M_Ed", "finite"),
        ({"flexure": {"M_Ed": math.inf}}, "flexure.M_Ed", "finite"),
        ({"flexure": {"M_Ed": 220e6}}, "flexure.M_Ed", "its unit"),
        ({"flexure": {"M_0": None}}, "flexure.M_0", "is required"),
        ({"span": {"length": 6000, "g": 10}}, "flexure.M_0", "one or the other"),
        ({"steel": [{**STEEL, "d": 520}]}, "steel.0.d", "outside the section"),
        ({"steel": [{**STEEL, "A_s": 9.42}]}, "steel.0.A_s", "its unit"),
        ({"steel": []}, "steel", "required"),
        ({"reinforcement": {"E_fk": 165}}, "reinforcement.E_fk", "its unit"),
        ({"reinforcement": {"E_fk": "165,000"}}, "reinforcement.E_fk", "its unit"),
        ({"reinforcement": {"eps_fuk": 1.76}}, "reinforcement.eps_fuk", "its unit"),
        ({"reinforcement": {"count": 2.5}}, "reinforcement.count", "whole number"),
        ({"reinforcement": {"t_f": None}}, "reinforcement.t_f", "is required"),
        ({"reinforcement": {"d_f": 50}}, "reinforcement.d_f", "tension side"),
        ({"reinforcement": {"product": "carbodur-s521"}}, "reinforcement.product", "did you mean"),
        ({"reinforcement": {"exposure": "shelterd"}}, "reinforcement.exposure", "did you mean “sheltered”"),
        ({"substrate": {"f_hk": 3.5}}, "substrate.f_hk", "exceeds the mean"),
        ({"anchorage": {"l_b": 0.15}}, "anchorage.l_b", "its unit"),
        ({"anchorage": {"F_Ed": 20_000}}, "anchorage.F_Ed", "its unit"),
        ({"anchorage": {"F_Ed": None}}, "anchorage.F_Ed", "give F_Ed"),
    ],
)
def test_bad_input_is_refused_by_name(tables, path, words):
    with pytest.raises(design.InputError) as refusal:
        beam(**tables)
    (problem,) = refusal.value.problems
    assert problem.path == path
    assert words in problem.message.en
    assert problem.message.fr != problem.message.en


def test_numbers_may_be_typed_the_french_way():
    assert beam(reinforcement={"t_f": "1,2", "E_fk": "165\u202f000", "count": "2"}) == beam()


def test_a_case_goes_back_to_the_document_that_it_came_from():
    assert beam().to_json() == BEAM


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "write", [tomli_w.dumps, lambda data: json.dumps(data, indent=1, ensure_ascii=False)]
)
def test_a_file_reads_the_same_however_it_was_saved(encoding, newline, write):
    data = document(title="Poutre du cœur, étage 2")
    assert parse_document(write(data).replace("\n", newline).encode(encoding)) == data


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"[concrete]\nf_ck = 2,5", "line 2"),
        (b'{"a": 1, "a": 2}', "twice"),
        (b"%PDF\xff\x00", "TOML"),
    ],
)
def test_an_unreadable_file_says_why(content, words):
    with pytest.raises(design.InputError, match=words):
        parse_document(content)


def test_no_break_spaces_from_a_word_processor_are_spaces():
    assert parse_document("f_ck\u00a0=\u202f30".encode()) == {"f_ck": 30}


def test_every_key_of_every_method_can_be_drawn_in_a_form():
    def walk(keys):
        for key in keys:
            yield key
            yield from walk(key.keys)

    for method in (method for name in PACKAGES for method in variants(name)):
        for key in walk(outline(method.case)):
            assert key.label.en
            assert key.label.fr
            assert (key.form == "number") == (key.range is not None), key.name


def test_inputs_are_listed_with_labels_and_units():
    steel = next(group for group in inputs(beam()) if group["title"]["en"] == "Steel layers 1")
    assert steel["rows"][0] == {
        "key": "A_s",
        "label": {"en": "Area", "fr": "Section"},
        "value": 942,
        "unit": "mm²",
    }
