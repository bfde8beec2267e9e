"""Some weeks on a sample site: a zone finished, one reworked and retested, and one just tested."""

from datetime import timedelta

from qc.demo import filling
from qc.demo.clock import in_the_past
from qc.demo.crew import Cast, Crew
from qc.demo.floor_plan import pin_on_a_plan
from qc.demo.sites import Site
from qc.models import Cause, Resolution, Zone
from qc.services.designs import copy_design, save_design
from qc.services.elements import create_element
from qc.services.projects import create_project
from qc.services.zones import create_zone, record_rework

ELEMENTS_IN_A_ZONE = 3
LAST_DAYS = 6


def tell(site: Site, cast: Cast) -> None:
    with in_the_past(site.time_zone) as clock:
        clock.set(site.cure_days + LAST_DAYS + 5, 9)
        project = create_project(
            user=cast.engineer,
            name=site.name,
            reference=f"DEMO-{site.rulebook.upper()}",
            address=site.address,
            client="Maître d'ouvrage fictif",
            contractor="Entreprise de démonstration",
            rulebook=site.rulebook,
            time_zone=site.time_zone,
        )
        crew = Crew(project, cast, clock)
        finished, reworked, tested = _lay_out(crew, site)
        _finish(crew, site, finished)
        _rework(crew, site, reworked)
        _test(crew, site, tested)
        pin_on_a_plan(cast.engineer, (finished, reworked, tested))
        _bond_today(crew, site, reworked)


def _lay_out(crew: Crew, site: Site) -> list[Zone]:
    engineer = crew.cast.engineer
    zones = [create_zone(user=engineer, project=crew.project, name=name) for name in site.zones]
    first, *others = (
        create_element(user=engineer, zone=zone, name=f"{site.member} {letter}{number}")
        for letter, zone in zip("ABC", zones, strict=True)
        for number in range(1, ELEMENTS_IN_A_ZONE + 1)
    )
    copy_design(
        user=engineer, source=save_design(user=engineer, element=first, case=site.case), elements=others
    )
    crew.work()
    return zones


def _finish(crew: Crew, site: Site, zone: Zone) -> None:
    *regular, uneven = elements = list(zone.elements.all())
    crew.clock.set(site.cure_days + LAST_DAYS + 2, 8.5)
    crew.approve(
        crew.pull(zone, site.sound),
        crew.submit(zone, site.substrate_sheet, regular),
        crew.submit(zone, site.substrate_sheet, [uneven], lines=site.deviation),
    )
    crew.close(zone, Cause.WORKMANSHIP, Resolution.CONCESSION, site.concession)

    crew.clock.set(site.cure_days + LAST_DAYS + 1, 10)
    bonded_at = crew.clock.moment
    crew.approve(crew.bond(zone, elements, site.batches))

    crew.clock.set(LAST_DAYS + 1, 15)
    times = (bonded_at + timedelta(hours=hours) for hours in range(6, min(site.cure_days, 7) * 24, 12))
    crew.approve(crew.submit(zone, "climate", readings=[filling.reading(time) for time in times]))
    if site.rulebook == "armo":
        crew.approve(crew.pull(zone, site.retest, "adhesion", purpose="frcm"))
    else:
        crew.approve(
            crew.submit(zone, "cure", lines={"full_strength": True} if site.rulebook == "sia166" else {})
        )


def _rework(crew: Crew, site: Site, zone: Zone) -> None:
    crew.clock.set(LAST_DAYS - 1, 9)
    crew.approve(
        crew.pull(zone, site.failing), comment="Peau de béton friable : à purger avant tout collage."
    )
    crew.clock.set(LAST_DAYS - 3, 8)
    record_rework(user=crew.cast.engineer, zone=zone, reason="Peau de béton purgée sur 5 mm, puis sablage.")
    crew.work(minutes=150)
    sheets = crew.pull(zone, site.retest), crew.submit(zone, site.substrate_sheet)
    for cause in (Cause.SUBSTRATE, Cause.DESIGN):
        crew.close(zone, cause, Resolution.RETEST, "Nouvelle série conforme après reprise du support.")
    crew.approve(*sheets)


def _test(crew: Crew, site: Site, zone: Zone) -> None:
    crew.clock.set(2, 14)
    crew.pull(zone, site.latest, readings=[filling.reading(crew.clock.moment)])
    if site.longer_anchorage:
        case = site.case
        case["anchorage"]["l_b"] = site.longer_anchorage
        element = zone.elements.all()[0]
        save_design(
            user=crew.cast.engineer, element=element, case=case, reason="Ancrage allongé après les essais."
        )
        crew.work()


def _bond_today(crew: Crew, site: Site, zone: Zone) -> None:
    """One element is left curing, and the others cleared to bond for whoever tries the tablet."""
    if site.rulebook != "armo":
        crew.clock.set_recent(7)
        stop = crew.read_climate(zone, damp=True)
        crew.work(minutes=150)
        crew.approve(stop, crew.read_climate(zone))
        crew.close(zone, Cause.CLIMATE, Resolution.RETEST, "Local chauffé et déshumidifié avant le collage.")
    crew.clock.set_recent(3)
    crew.bond(zone, list(zone.elements.all()[:1]), site.batches)
