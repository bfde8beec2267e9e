import json
from io import BytesIO

from django.apps import apps

from qc.models import FloorPlan
from qc.services.exports.project import SECTIONS, write_project
from qc.services.files import store_file

WRITTEN_APART = {
    "Project": "project",
    "Membership": "members",
    "SheetElement": "sheet_elements",
    "NonConformity_elements": "nonconformity_elements",
    "FloorPlan_zones": "floor_plan_zones",
    "StoredFile": "files",
}
SECRET = {"User", "User_groups", "User_user_permissions", "ApiToken", "Invitation"}
PASSING = {"Job", "Notification", "PhotoUpload"}
OF_THE_INSTALLATION = {"Installation", "SealCertificate"}


def test_every_table_is_in_the_projects_json_or_is_left_out_on_purpose():
    tables = {model.__name__ for model in apps.get_app_config("qc").get_models(include_auto_created=True)}
    exported = {model.__name__ for model in SECTIONS.values()} | set(WRITTEN_APART)
    assert tables - exported - SECRET - PASSING - OF_THE_INSTALLATION == set()


def test_the_json_has_a_section_for_each_and_says_which_zones_a_plan_shows(project, zone):
    image = store_file(b"plan", folder="plans", suffix=".png", media_type="image/png")
    plan = FloorPlan.objects.create(project=project, name="Level -1", image=image, width=4, height=3)
    plan.zones.add(zone)
    write_project(project, output := BytesIO())
    whole = json.loads(output.getvalue())
    assert {*SECTIONS, *WRITTEN_APART.values()} <= set(whole)
    assert whole["floor_plan_zones"] == [{"floor_plan_id": plan.pk, "zone_id": zone.pk}]
