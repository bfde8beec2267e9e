import json
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import nullcontext
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command
from django.db import DatabaseError

from design.problems import InputError
from design.text import LANGUAGES, Text
from qc.models import Exposure, Upgrade
from qc.releases import errata
from qc.services.backups.archive import BackupError
from qc.services.errors import in_both_languages
from qc.services.upgrades.holding import LaterReleaseError
from qc.services.upgrades.notice import headline, summary_of
from qc.services.upgrades.rehearsal import on_a_copy
from qc.services.upgrades.steps import take_step

_UP_TO_DATE = Text("Every site is up to date.", "Tous les chantiers sont à jour.")
_REHEARSAL = Text("This was a dry run: nothing was written.", "Simulation : rien n'a été enregistré.")
_STOPPED = Text("{site} could not be judged again: {cause}", "{site} n'a pas pu être réévalué : {cause}")
_ERRATUM = Text("Erratum {id}: {text}", "Erratum {id} : {text}")


class Command(BaseCommand):
    help = "Migrate, judge every out-of-date site again now, and list the elements that change."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--dry-run", action="store_true", help="work on a copy, and write nothing")
        parser.add_argument("--json", action="store_true", dest="as_json")
        parser.add_argument("--lang", choices=LANGUAGES, default="en")

    def handle(self, *_arguments: Any, dry_run: bool, as_json: bool, lang: str, **_options: Any) -> None:
        try:
            with on_a_copy() if dry_run else nullcontext():
                if not dry_run:
                    call_command("migrate", verbosity=0)
                upgrades, faults = _finish_upgrades()
                if as_json:
                    sites = [_as_json(upgrade, lang) for upgrade in upgrades]
                    said = [json.dumps({"dry_run": dry_run, "sites": sites}, ensure_ascii=False, indent=1)]
                else:
                    said = ["\n".join(map(_plain, _in_words(each, lang))) + "\n\n" for each in upgrades]
                    closing = [_UP_TO_DATE] * (not upgrades and not faults) + [_REHEARSAL] * dry_run
                    said += [words.in_language(lang) for words in closing]
        # `migrate` exits when a later release has judged a site.
        except (BackupError, DatabaseError, InputError, LaterReleaseError, OSError, SystemExit) as error:
            raise CommandError(str(error), returncode=2) from error
        for words in said:
            self.stdout.write(words)
        if faults:
            raise CommandError("\n".join(_plain(fault.in_language(lang)) for fault in faults), returncode=2)


def _finish_upgrades() -> tuple[list[Upgrade], list[Text]]:
    """`migrate` has held the sites that are out of date. One that cannot be finished stops no other."""
    finished, faults = [], []
    for upgrade in list(Upgrade.objects.filter(finished_at=None).order_by("project__name", "pk")):
        try:
            while take_step(upgrade.project_id):
                pass
        except Exception as error:
            faults.append(
                _STOPPED.format(site=upgrade.project.name, cause=f"{type(error).__name__}: {error}")
            )
        else:
            upgrade.refresh_from_db()
            finished.append(upgrade)
    return finished, faults


def _in_words(upgrade: Upgrade, language: str) -> Iterator[str]:
    yield f"{upgrade.project.name} — {headline(upgrade).in_language(language)}"
    exposure, touching = None, set()
    for line in upgrade.lines.select_related("element__zone").iterator(200):
        if line.exposure != exposure:
            exposure = line.exposure
            yield "  " + in_both_languages(Exposure(exposure).label).in_language(language)
        yield f"    {line.element.zone.name} · {summary_of(line).in_language(language)}"
        yield from (f"      {reason[language]}" for reason in line.reasons)
        touching.update(line.errata)
    for erratum in (each for each in errata() if each.id in touching):
        yield "  " + _ERRATUM.format(id=erratum.id, text=erratum.text).in_language(language)


def _as_json(upgrade: Upgrade, language: str) -> dict[str, Any]:
    return {
        "id": upgrade.project_id,
        "name": upgrade.project.name,
        "before": upgrade.before,
        "after": upgrade.after,
        "element_count": upgrade.element_count,
        "elements": [
            {
                "id": line.element_id,
                "name": line.element.name,
                "zone": line.element.zone.name,
                "exposure": Exposure(line.exposure).name.lower(),
                "before": {name: line.before[name] for name in line.after or ()},
                "after": line.after,
                "reasons": [reason[language] for reason in line.reasons],
                "errata": line.errata,
            }
            for line in upgrade.lines.select_related("element__zone").iterator(200)
        ],
    }


def _plain(line: str) -> str:
    """A name must not be able to move the cursor."""
    return "".join(sign if sign.isprintable() else " " for sign in line)
