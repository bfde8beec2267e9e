"""What sets the four sample sites apart."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Strengths = tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Site:
    rulebook: str
    name: str
    address: str
    time_zone: str = "Europe/Paris"
    zones: tuple[str, str, str]
    """Finished, reworked and just tested."""
    member: str
    substrate_sheet: str = "substrate"
    cure_days: int = 7
    sound: Strengths
    failing: Strengths
    retest: Strengths
    latest: Strengths
    deviation: dict[str, Any]
    """The lines of the substrate sheet that fail, and are accepted by concession."""
    concession: str
    batches: tuple[str, str]
    """Of the reinforcement and of the adhesive."""
    longer_anchorage: float | None = None
    """What mends the design under the `latest` tests, where they fail it."""

    @property
    def case(self) -> dict[str, Any]:
        return tomllib.loads((Path(__file__).parent / "cases" / f"{self.rulebook}.toml").read_text("utf-8"))


_CURVATURE = "Défaut local près de l'appui, hors zone d'ancrage : la poussée au vide y est négligeable."
SITES = (
    Site(
        rulebook="sia166",
        name="Parking des Cèdres (démo)",
        address="Lausanne",
        time_zone="Europe/Zurich",
        zones=("Niveau −1", "Rampe", "Niveau −2"),
        member="Poutre",
        substrate_sheet="concrete",
        cure_days=3,
        sound=(3.05, 2.86, 3.21, 2.94, 3.12, 2.99),
        failing=(1.62, 1.31, 1.74, 1.18, 1.55),
        retest=(2.92, 3.10, 2.81, 3.04, 2.97),
        latest=(2.1, 2.4, 2.2, 2.3, 2.25),
        deviation={"flatness_2m": 6},
        concession=_CURVATURE,
        batches=("CD 2609-114", "30A 7741-B"),
        longer_anchorage=300,
    ),
    Site(
        rulebook="carbodur",
        name="Halle du Canal (démo)",
        address="Lyon",
        zones=("Travée nord", "Mezzanine", "Travée sud"),
        member="Poutre",
        sound=(2.44, 2.31, 2.58, 2.39, 2.47),
        failing=(1.41, 1.66, 1.22, 1.58, 1.37),
        retest=(2.36, 2.52, 2.29, 2.48, 2.41),
        latest=(2.12, 2.21, 2.09, 2.24, 2.17),
        deviation={"flatness_2m": 6},
        concession=_CURVATURE,
        batches=("CD 2608-052", "30a7741b"),
    ),
    Site(
        rulebook="csheet",
        name="Groupe scolaire des Tilleuls (démo)",
        address="Nantes",
        zones=("Plancher haut du rez", "Préau", "Bibliothèque"),
        member="Dalle",
        sound=(2.71, 2.55, 2.83, 2.62, 2.68),
        failing=(1.35, 1.72, 1.44, 1.29, 1.61),
        retest=(2.58, 2.74, 2.49, 2.66, 2.61),
        latest=(2.64, 2.52),
        deviation={"hollow_2m": 6},
        concession=_CURVATURE,
        batches=("CS240-88213", "R55 0926/4"),
    ),
    Site(
        rulebook="armo",
        name="Réservoir du Mont (démo)",
        address="Fribourg",
        time_zone="Europe/Zurich",
        zones=("Cuve est", "Galerie technique", "Cuve ouest"),
        member="Dalle",
        cure_days=29,
        sound=(1.92, 2.14, 1.85, 2.03, 2.08),
        failing=(0.82, 1.05, 0.71, 0.94, 0.88),
        retest=(1.88, 1.76, 2.02, 1.95, 1.83),
        latest=(1.97, 2.11, 1.79, 2.05, 1.90),
        deviation={"roughened": False},
        concession="Rugosité faible sur 0,2 m² en rive, hors zone d'ancrage.",
        batches=("L500-4471", "ACW 26-310"),
    ),
)
