"""The whole of the Compose file but Docker: Caddy, two web services, two workers, beat, and an S3 server."""

import io
import os
import signal
from zipfile import ZipFile

import boto3
import pytest
from moto.server import ThreadedMotoServer

from qc.records.sealing.inspect import inspect
from tests.browser import BROWSERS
from tests.needs import program
from tests.production.crew import Crew, call, photo
from tests.production.processes import free_port, until
from tests.production.stack import Installation, Production
from tests.site import PASSWORD, SOUND, WEAK, strip_case
from tests.web.walk import walk

pytestmark = pytest.mark.services

BUCKET, KEY, REGION = "records", "a-key-for-tests", "us-east-1"


@pytest.fixture(scope="module")
def s3():
    server = ThreadedMotoServer("127.0.0.1", port := free_port(), verbose=False)
    server.start()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AWS_EC2_METADATA_DISABLED", "true")
        keys = {"aws_access_key_id": KEY, "aws_secret_access_key": KEY}
        client = boto3.client("s3", REGION, endpoint_url=f"http://127.0.0.1:{port}", **keys)
        client.create_bucket(Bucket=BUCKET)
        yield client
    server.stop()


@pytest.fixture(scope="module")
def stack(tmp_path_factory, s3):
    """It starts empty, and takes over from `pastille serve` on SQLite while it runs."""
    bucket = {"BUCKET": BUCKET, "ENDPOINT": s3.meta.endpoint_url, "REGION": REGION}
    bucket |= {"ACCESS_KEY": KEY, "SECRET_KEY": KEY}
    variables = {f"PASTILLE_S3_{name}": value for name, value in bucket.items()}
    with Production(tmp_path_factory.mktemp("deployment"), PASTILLE_JOB_LEASE="120", **variables) as stack:
        stack.prepare()
        stack.webs = [stack.start("web", PASTILLE_WEB_PROCESSES="1") for _ in range(2)]
        stack.workers = [stack.start("worker", PASTILLE_WORKER_PROCESSES="1") for _ in range(2)]
        stack.beat, caddy = stack.start("beat"), stack.start_caddy(stack.webs)
        stack.web = stack.webs[0]
        with Installation(tmp_path_factory.mktemp("embedded")) as former:
            former.serve()
            former.add_accounts()
            stack.moved = crew = Crew(former)
            crew.upload(sheet_id := crew.submit(SOUND, picture := photo()), picture)
            crew.settle()
            record = crew.approve(sheet_id)
            crew.settle()
            stack.former_pdf, stack.former_seal = crew.pdf(record), (former.data / "seal.p12").read_bytes()
            former.pastille("backup", archive := former.folder / "backup.zip")
        for process in (*stack.webs, caddy):
            process.listening()
        stack.pastille("restore", archive)
        stack.tokens = former.tokens
        crew.installation, crew.address, crew.options = stack, stack.url, {"verify": stack.authority}
        yield stack


@pytest.fixture
def crew(stack):
    return Crew(stack, stack.url, verify=stack.authority)


def test_an_installation_moved_from_sqlite_goes_on_with_its_records_and_its_seal(stack):
    crew = stack.moved
    [old] = crew.listed("records")

    new = crew.approve(crew.submit())

    crew.assert_nothing_lost()
    assert crew.pdf(old["id"]) == stack.former_pdf
    assert crew.get(f"records/{new}/")["reference"] == "PV-0002"
    assert (stack.data / "seal.p12").read_bytes() == stack.former_seal


def test_the_main_job_runs_over_https_with_its_files_in_the_bucket(stack, crew, s3):
    sheet_id = crew.submit(WEAK, picture := photo())
    assert crew.upload(sheet_id, picture).json()["complete"]
    crew.settle()
    assert (crew.anchorage(), crew.get(f"elements/{crew.beam}/")["verdict"]) == (17.57, "fail")

    crew.post("designs/", element=crew.beam, case=strip_case(l_b=300), reason="Longer anchorage")
    crew.settle()
    assert crew.anchorage() > 20
    record = crew.approve(sheet_id)
    dossier = crew.post("dossiers/", "controller", project=crew.site)["id"]

    crew.assert_nothing_lost()
    pdf, sha256 = crew.pdf(record), crew.get(f"records/{record}/")["sha256"]
    assert s3.get_object(Bucket=BUCKET, Key=f"records/{crew.site}/{sha256}.pdf")["Body"].read() == pdf
    assert f"{stack.url}/r/".encode() in inspect(pdf).data
    with ZipFile(io.BytesIO(crew.request("GET", f"dossiers/{dossier}/zip/", "controller").content)) as packed:
        assert pdf in map(packed.read, packed.namelist())
    assert not (stack.data / "files").exists()


def test_the_three_users_walk_it_in_a_browser(stack, chromium, tmp_path):
    # The certificate is from the authority that this test's Caddy has just made.
    browser = chromium.browser_type.launch(
        executable_path=program(*BROWSERS),
        chromium_sandbox=os.geteuid() != 0,
        args=["--ignore-certificate-errors"],
    )
    with browser:
        record = walk(stack.url, browser, tmp_path, "newcomer")

    assert f"{stack.url}/r/".encode() in inspect(record.read_bytes()).data


def test_either_worker_and_either_web_service_can_do_it_alone(stack, crew):
    for web, idle, working in zip(stack.webs, stack.workers, reversed(stack.workers), strict=True):
        crew.address, frozen = f"http://127.0.0.1:{web.port}", idle.family()
        for member in frozen:
            member.suspend()
        try:
            record = crew.approve(crew.submit())
            until(lambda record=record, log=working: f"Done: seal {record}\n" in log.log, "it has sealed")
            crew.settle()
        finally:
            for member in frozen:
                member.resume()


def test_a_request_can_be_followed_through_the_logs_to_its_job(stack, crew):
    def logged(processes, words):
        lines = (line for process in processes for line in process.lines)
        return next((line for line in lines if words in line), None)

    name = crew.send(crew.sheet(WEAK)).headers["X-Request-ID"]

    until(lambda: logged(stack.webs, f"[{name}] qc.requests POST /api/v1/sheets/ 201"), "it is logged")
    job = logged(stack.webs, f"[{name}] qc.services.jobs Queued").split("Queued ")[1].split(":")[0]
    until(lambda: logged(stack.workers, f"[{job}] qc.services.jobs Done: rerun"), "its job is logged")


def test_logins_keep_to_https(stack):
    login, trusting = f"{stack.url}/login/", {"verify": stack.authority}
    plain = call("GET", f"http://127.0.0.1:{stack.web.port}/login/")
    token = call("GET", login, **trusting).cookies["csrftoken"]
    form = {"username": "engineer", "password": PASSWORD, "csrfmiddlewaretoken": token}

    secure = call(
        "POST", login, data=form, cookies={"csrftoken": token}, headers={"Origin": stack.url}, **trusting
    )

    assert "max-age=31536000" in secure.headers["Strict-Transport-Security"]
    assert {cookie.secure for cookie in secure.cookies} == {True}
    home = call("GET", stack.url, cookies={"sessionid": secure.cookies["sessionid"]}, **trusting)
    assert (home.status_code, "Car park" in home.text) == (200, True)
    assert (plain.status_code, plain.headers["Location"][:8]) == (301, "https://")


def test_each_service_passes_its_health_check_and_none_is_over_300_mb(stack):
    for service, process in (("web", stack.web), ("worker", stack.workers[0]), ("beat", stack.beat)):
        until(lambda checked=(service, process): stack.is_healthy(*checked), f"{service} is healthy")
    sizes = [member.memory_info().rss for process in stack.processes for member in process.family()]

    assert max(sizes) < 300e6


def test_a_backup_of_postgresql_and_the_bucket_goes_through_a_pipe_into_sqlite(stack, crew, tmp_path):
    crew.approve(crew.submit())
    crew.settle()
    sheets = stack.database.value("SELECT count(*) FROM qc_sheet")

    saved = stack.run(["pastille", "backup", "-"], text=False)
    with Installation(tmp_path) as copy:
        restored = copy.run(["pastille", "restore", "-"], input=saved.stdout, text=False)

    assert (saved.returncode, restored.returncode) == (0, 0), (saved.stderr, restored.stderr)
    assert f"Sheets: {sheets}." in restored.stdout.decode()
    assert f"It was served at {stack.url}" in restored.stdout.decode()
    assert "Intact." in restored.stdout.decode()


def test_a_worker_process_that_passes_its_memory_limit_is_replaced(stack, crew):
    for worker in stack.workers:
        worker.popen.send_signal(signal.SIGTERM)
    assert [worker.ended() for worker in stack.workers] == [0, 0]
    worker = stack.workers[0]
    worker.environment["PASTILLE_WORKER_MEGABYTES"] = "1"
    [first] = until(worker.start().children, "it has a process")

    crew.submit(WEAK)

    crew.settle()
    until(lambda: first not in worker.children(), "the process is replaced")
    assert crew.anchorage() == 17.57
