import pytest
import tomli_w

import design
from design import catalogue
from tests.design.cases import beam

OWN = {
    "id": "own-80",
    "name": "Own 80",
    "kind": "strip",
    "b_f": 80,
    "t_f": 1.4,
    "E_fk": 170000,
    "f_fuk": 2800,
    "eps_fuk": 16,
}
BY_PRODUCT = dict.fromkeys(("kind", "b_f", "t_f", "E_fk", "f_fuk", "eps_fuk"))


def install(folder, monkeypatch, product):
    (folder / "own.toml").write_text(tomli_w.dumps({"maker": "Own", "products": [product]}))
    monkeypatch.setenv("PASTILLE_CATALOGUE", str(folder))


def test_every_product_has_a_source_and_known_adhesives():
    for product in catalogue.products().values():
        assert product.source
        assert [adhesive.id for adhesive in catalogue.adhesives_for(product)] == list(product.adhesives) != []


def test_a_key_beside_the_product_overrides_it():
    frp = beam(reinforcement={**BY_PRODUCT, "product": "carbodur-s512", "t_f": 1.0}).frp
    assert (frp.b_f, frp.t_f, frp.A_f) == (50, 1.0, 100)


def test_a_case_may_bring_its_own_product():
    assert beam(products=[OWN], reinforcement={**BY_PRODUCT, "product": "own-80"}).frp.A_f == pytest.approx(
        224
    )


def test_a_product_from_the_installation_travels_inside_the_case(tmp_path, monkeypatch):
    install(tmp_path, monkeypatch, OWN)
    stored = beam(reinforcement={**BY_PRODUCT, "product": "own-80"}).to_json()
    monkeypatch.delenv("PASTILLE_CATALOGUE")
    assert design.parse_case(stored).frp.b_f == 80


@pytest.mark.parametrize(("change", "words"), [({"E_fk": 170}, "E_fk"), ({"id": "carbodur-s512"}, "already")])
def test_a_faulty_data_file_is_named(tmp_path, monkeypatch, change, words):
    install(tmp_path, monkeypatch, OWN | change)
    with pytest.raises(design.InputError, match=rf"own\.toml.*{words}"):
        catalogue.products()


def test_an_adhesive_that_does_not_go_with_the_product_is_pointed_out():
    report = design.check(
        beam(reinforcement={**BY_PRODUCT, "product": "carbodur-s512", "adhesive": "resin-55-hp"})
    )
    assert any("does not list" in warning.en for warning in report.warnings)
