"""Two sites with one of everything, in which all that a user can type is one awkward string."""

from contextlib import suppress
from datetime import date
from types import SimpleNamespace

from django.utils import timezone

from qc import models
from qc.services import certificates, company, floor_plans, imports, photos
from qc.services.dossiers import request_dossier
from qc.services.elements import create_element
from qc.services.errors import ConflictError
from qc.services.invitations import invite
from qc.services.jobs import run_due_jobs
from qc.services.members import set_member
from qc.services.nonconformities import comment_on
from qc.services.password_resets import reset_link
from qc.services.projects import create_project
from qc.services.tokens import issue_token
from qc.services.zones import create_zone, exclude_test
from tests.cast import make_user
from tests.imports.site.files import hours_ago, log_text, upload
from tests.people.doings import picture, token_of
from tests.site import DRY, WEAK, application, approve, fresh, readings, series, strip_case, submit
from tests.tablet.pictures import declaration, noise

AWKWARD = "=1<x-odd a='1'>\"&lt;{0}%s{{7}}œ/../\r\nX-Odd: 1"
# In all that was typed on each site, so that a leak shows.
OURS, THEIRS = "Quartz", "Basalt"
VALID = {"valid_from": date(2020, 1, 1), "valid_until": date(2099, 1, 1)}


def build():
    people = {
        name: make_user(name, last_name=AWKWARD, company=AWKWARD, phone=AWKWARD[:40], **rights)
        for name, rights in {
            "engineer": {"may_create_projects": True},
            "applicator": {},
            "controller": {},
            "outsider": {"may_create_projects": True},
            "administrator": {"is_superuser": True},
            "their_applicator": {},
            "engineer_of_both": {},
            "departed": {"may_create_projects": True},
        }.items()
    }
    company.update_company(user=people["administrator"], company=AWKWARD, address=AWKWARD)
    company.set_logo(user=people["administrator"], picture=picture())
    ours = _site(OURS, people["engineer"], people["applicator"])
    theirs = _site(THEIRS, people["outsider"], people["their_applicator"])
    set_member(user=people["engineer"], project=ours["project"], username="controller", role="controller")
    ours |= _documents(ours, people["engineer"])
    for site, upgraded in zip((ours, theirs), _upgrade(ours, theirs), strict=True):
        site |= upgraded
    ours["abandoned"] = create_project(user=people["departed"], name=AWKWARD, rulebook="sia166")
    models.User.objects.filter(username="departed").update(is_active=False)
    return SimpleNamespace(people=people, ours=ours, theirs=theirs)


def _site(mark, engineer, applicator):
    text, by = f"{AWKWARD} {mark}", {"user": engineer}
    details = dict.fromkeys(("name", "reference", "address", "client", "contractor"), text)
    project = create_project(**by, rulebook="sia166", **details)
    member = set_member(**by, project=project, username=applicator.username, role="applicator")
    set_member(**by, project=project, username="engineer_of_both", role="engineer")
    zone, empty_zone, spare_zone = (
        create_zone(**by, project=project, name=f"{text} {n}", description=text) for n in range(3)
    )
    element, neighbour, unused_element = (
        create_element(**by, zone=place, name=f"{text} {n}", description=text, case=case)
        for n, (place, case) in enumerate([(zone, strip_case()), (zone, None), (spare_zone, None)])
    )
    instrument = certificates.create_instrument(**by, project=project, name=text, kind="scales", serial=text)
    certificate = {**by, **VALID, "reference": text, "file": noise(0)}
    plan = floor_plans.save_floor_plan(
        **by, plan=models.FloorPlan(project=project), name=text, image=picture().read()
    )
    invitation, link = invite(**by, project=project, name=text, role="applicator")
    rows = {
        "project": project,
        "user": applicator,
        "member": member,
        "zone": zone,
        "empty_zone": empty_zone,
        "neighbour": neighbour,
        "unused_element": unused_element,
        "instrument": instrument,
        "calibration": certificates.add_calibration(instrument=instrument, **certificate),
        "training": certificates.add_training(project=project, holder=applicator, **certificate),
        "plan": plan,
        "pin": floor_plans.place_pin(**by, plan=plan, target=element, x=0.5, y=0.5),
        "invitation": invitation,
        "invitation_link": {"token": token_of(link)},
        "token": issue_token(engineer, text).token,
        "rulebook": {"pk": "sia166"},
    }
    return rows | _site_work(text, engineer, applicator, element)


def _site_work(text, engineer, applicator, element):
    zone, project, typed = element.zone, element.project, {"location": text, "remarks": text}
    content = series((*WEAK, 2.2)) | typed | {"photos": [declaration(noise(1))]}
    content["tests"][0] |= {"label": text, "location": text}
    sheet = submit(applicator, zone, "pulloff", content)
    photos.receive_piece(user=applicator, photo=sheet.photos.get(), offset=0, piece=noise(1))
    with suppress(ConflictError):
        submit(applicator, zone, "pulloff", series(WEAK) | typed, id=sheet.pk)
    bonding = application(**typed)
    bonding["batches"].append({"product": text, "number": text})
    submit(applicator, zone, "application", bonding, elements=[element])
    log = upload(log_text(hours_ago(5), range(4)) + f"\n{text}", f"{text}.csv")
    rows = {
        "sheet": sheet,
        "climate": submit(applicator, zone, "climate", readings(DRY) | typed),
        "log": imports.import_log(user=applicator, project=project, upload=log, elements=[element]).record,
        "test": zone_tests(zone).first(),
        "excluded_test": zone_tests(zone).last(),
    }
    exclude_test(user=engineer, test=rows["excluded_test"], reason=text)
    run_due_jobs()
    for name, found in {
        "photo": models.Photo.objects,
        "conflict": models.SheetConflict.objects,
        "assessment": models.Assessment.objects,
        "run": models.DesignRun.objects,
        "design": models.Design.objects,
        "nonconformity": models.NonConformity.objects.filter(cause="design"),
        "notification": models.Notification.objects.filter(user=engineer),
        "batch": models.BatchUse.objects,
        "log_judgement": models.LogJudgement.objects,
        "event": models.AuditEvent.objects,
    }.items():
        rows[name] = found.filter(project=project).latest("pk")
    comment_on(user=applicator, nonconformity=rows["nonconformity"], comment=text)
    return rows | {"element": fresh(element)}


def _upgrade(*sites):
    """As one leaves them, without disturbing the results that the other rows hold."""
    for site in sites:
        project, element = site["project"], site["element"]
        now, standing = fresh(project).judged_with, {"hold_point": "awaiting_substrate", "may_bond": False}
        upgrade = models.Upgrade.objects.create(
            project=project, before=now, after=now, finished_at=timezone.now(), element_count=1
        )
        change = upgrade.lines.create(
            project=project,
            element=element,
            exposure=models.Exposure.BONDED,
            before=standing | {"verdict": "pass"},
            after=standing | {"verdict": "fail"},
            changed=True,
            reasons=[dict.fromkeys(("en", "fr"), element.zone.name)],
        )
        yield {"upgrade": upgrade, "upgrade_change": change}


def zone_tests(zone):
    return models.ZoneTest.objects.filter(zone=zone).order_by("pk")


def _documents(site, engineer):
    record = approve(engineer, site["climate"], comment=f"{AWKWARD} {OURS}").record
    run_due_jobs()
    dossier = request_dossier(user=engineer, project=site["project"])
    run_due_jobs()
    return {
        "record": record,
        "dossier": dossier,
        "record_link": {"token": record.token},
        "certificate_link": {"fingerprint": models.SealCertificate.objects.get().fingerprint},
        "reset_link": {"token": token_of(reset_link(make_user("forgetful")))},
    }
