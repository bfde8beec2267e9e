"""The main job, on the Pastille installed in the environment named. scripts/check-install runs this."""

import re
import shutil
import sys
from pathlib import Path

import django

ROOT = Path(__file__).parents[2]


def check(environment):
    from tests.production.crew import Crew, call
    from tests.production.stack import Installation
    from tests.site import WEAK, strip_case

    with Installation(environment / "work", PATH=str(environment / "bin")) as installed:
        [package] = environment.glob("lib/*/site-packages/qc")
        assert installed.run(["python", "-c", "import qc; print(*qc.__path__)"]).stdout == f"{package}\n"
        templates = {path.relative_to(ROOT) for path in (ROOT / "templates").glob("*.html")}
        assert all((package / path).exists() for path in templates)
        installed.serve()
        installed.add_accounts()

        crew = Crew(installed)
        sheet_id = crew.submit(WEAK)
        crew.settle()
        assert crew.anchorage() == 17.57
        crew.post("designs/", element=crew.beam, case=strip_case(l_b=300), reason="Longer anchorage")
        crew.settle()
        record = crew.approve(sheet_id)
        crew.settle()
        (installed.folder / "record.pdf").write_bytes(crew.pdf(record))
        installed.pastille("verify", "record.pdf")

        page = call("GET", f"{crew.address}/login/", headers={"Accept-Language": "fr"}).text
        # Django's own catalogue has no French for this.
        assert "n'existe pas" in crew.request("GET", "absent/", headers={"Accept-Language": "fr"}).text
        assert "Mot de passe" in page
        for path in {"/static/tablet/css/base.css", *re.findall(r'"(/static/[^"#]+)', page)}:
            assert call("GET", crew.address + path).status_code == 200, path
        # One case for each manufacturer's catalogue.
        for name in ("carbodur-tr55-beam.toml", "csheet-ec2-slab.toml"):
            installed.pastille("design", shutil.copy(ROOT / "examples" / "cases" / name, installed.folder))


if __name__ == "__main__":
    django.setup()
    check(Path(sys.argv[1]))
