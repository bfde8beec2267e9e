"""Corrections made inside the running process, for tests that need no second installation."""

import uuid
from functools import cache

from design.methods.sia166.formulas import anchorage as formulas
from qc.releases import stamps
from qc.rules import Rulebook, library
from qc.services.upgrades.starting import hold_outdated_sites


def install(monkeypatch, energy_share=1.0):
    """Other source code, in which a joint's fracture energy is this share of what it was."""
    published, source = formulas.G_Fcd, uuid.uuid4().hex
    monkeypatch.setattr(formulas, "G_Fcd", lambda *factors: energy_share * published(*factors))
    monkeypatch.setattr(stamps, "_source", lambda: source)
    monkeypatch.setattr(
        stamps, "_fingerprint", getattr(stamps._fingerprint, "__wrapped__", stamps._fingerprint)
    )
    hold_outdated_sites()


def correct_rules(monkeypatch, characteristic_share=None, **limits):
    """The same version of the rulebook, as other code would apply it."""
    published = library._load

    @cache
    def corrected(path):
        data = published(path).to_json()
        for limit in data["limits"]:
            if limit["on"][0] in limits:
                limit["value"] = str(limits[limit["on"][0]])
        if characteristic_share:
            data["series"]["simplified_factor"] = str(characteristic_share)
        return Rulebook.from_json(data)

    monkeypatch.setattr(library, "_load", corrected)
    install(monkeypatch)
