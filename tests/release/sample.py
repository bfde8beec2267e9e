"""Fills a new installation with a little of everything that a release stores."""

import hashlib
import io
from datetime import date

from PIL import Image

from qc.demo.filling import SIGNATURE
from qc.imports.dialogue import Dialogue
from qc.models import FloorPlan, NonConformity, Role, User
from qc.services import certificates, floor_plans, imports, photos
from qc.services.designs import save_design
from qc.services.dossiers import request_dossier
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity
from qc.services.projects import create_project
from qc.services.reviews import return_sheet
from qc.services.zones import create_zone
from tests.cast import make_member, make_user
from tests.release.surface import EXAMPLES
from tests.site import DAMP, DRY, SUBSTRATE, WEAK, application, approve, readings, series, strip_case, submit


def fill():
    engineer = make_user("engineer", may_create_projects=True, language="fr")
    project = create_project(user=engineer, name="Échantillon", rulebook="sia166", time_zone="Europe/Zurich")
    applicator = make_member(project, engineer, "applicator", Role.APPLICATOR)
    zone = create_zone(user=engineer, project=project, name="Niveau −1")
    element = create_element(user=engineer, zone=zone, name="Poutre 1", case=strip_case())
    tester = certificates.create_instrument(
        user=engineer, project=project, name="DY-1", kind="pulloff_tester"
    )
    validity = {"valid_from": date(2020, 1, 1), "valid_until": date(2099, 1, 1)}
    certificates.add_calibration(user=engineer, instrument=tester, file=_picture(), **validity)
    certificates.add_training(user=engineer, project=project, holder=applicator, **validity)
    plan = floor_plans.save_floor_plan(
        user=engineer, plan=FloorPlan(project=project), name="Niveau −1", image=_picture()
    )
    floor_plans.place_pin(user=engineer, plan=plan, target=element, x=0.5, y=0.5)

    def close(cause, resolution):
        row = NonConformity.objects.get(cause=cause, closed_at=None)
        close_nonconformity(
            user=engineer, nonconformity=row, resolution=resolution, reason="Vu", subject=row.subject
        )

    declared = {"id": "1", "sha256": hashlib.sha256(_picture()).hexdigest(), "size": len(_picture())}
    extras = {"instruments": [str(tester.pk)], "photos": [declared], "signature": SIGNATURE}
    tests = submit(applicator, zone, "pulloff", series(WEAK) | extras)
    photos.receive_piece(user=applicator, photo=tests.photos.get(), offset=0, piece=_picture())
    save_design(user=engineer, element=element, case=strip_case(l_b=400), reason="Ancrage allongé")
    run_due_jobs()
    close("design", "redesign")
    approve(engineer, tests)

    returned = submit(applicator, zone, "concrete", SUBSTRATE)
    return_sheet(user=engineer, sheet=returned, comment="Planéité à remesurer")
    uneven = {"lines": SUBSTRATE["lines"] | {"flatness_2m": 6}}
    corrected = submit(applicator, zone, "concrete", uneven, replaces=returned.pk, reason="Remesurée")
    close("workmanship", "concession")
    approve(engineer, corrected)

    submit(applicator, zone, "climate", readings(DAMP, DRY))
    built = application(as_built={"l_b": 400, "count": 2, "layers": 1})
    approve(engineer, submit(applicator, zone, "application", built, elements=[element]))
    log = imports.Upload("cure-log.csv", (EXAMPLES / "files/cure-log.csv").read_bytes(), Dialogue({}))
    imports.import_log(user=applicator, project=project, upload=log, elements=[element])
    run_due_jobs()
    request_dossier(user=engineer, project=project)
    run_due_jobs()
    User.objects.update(password="!")


def _picture():
    Image.linear_gradient("L").resize((320, 240)).save(stream := io.BytesIO(), "JPEG")
    return stream.getvalue()
