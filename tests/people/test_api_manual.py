import os
import re
import subprocess
from pathlib import Path

from tests.cast import make_user
from tests.needs import program
from tests.site import PASSWORD

MANUAL = Path(__file__).parents[2] / "docs" / "api.md"


def test_the_manuals_commands_lead_to_a_sealed_record(live_server, worker, engineer, tmp_path):
    program("curl"), program("jq")
    make_user("applicator")
    [commands] = re.findall(r"```bash\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    environment = {"PATH": os.environ["PATH"], "URL": live_server.url, "PASSWORD": PASSWORD}

    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", commands],
        env=environment,
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )

    assert (done.returncode, done.stdout.split()[:3]) == (0, ["applicator", "pass", "fail"]), done.stderr
    assert "anchorage" in done.stdout
    assert (tmp_path / "record.pdf").read_bytes().startswith(b"%PDF")
