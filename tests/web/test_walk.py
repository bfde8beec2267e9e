from qc.models import DesignRun, Element
from tests.web.walk import walk


def test_from_an_empty_site_to_a_verified_record(live_server, chromium, worker, engineer, tmp_path):
    walk(live_server.url, chromium, tmp_path, engineer.username)

    measured = DesignRun.objects.exclude(assessment=None).order_by("pk")
    assert [(run.design.revision, run.verdict) for run in measured] == [(1, "fail"), (2, "pass")]
    assert Element.objects.get().verdict == "pass"
