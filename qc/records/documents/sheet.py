"""The record of one approved sheet."""

from design.text import Text
from design.verdict import Verdict
from qc.records.documents import common, design_list, designs, logs, pulloff, supplies
from qc.records.documents.common import first_few, joined, labelled
from qc.records.documents.elements import elements_table
from qc.records.documents.findings import answer, findings_table, in_brief, notices
from qc.records.documents.readings import readings_section
from qc.records.layout.composer import NOTHING, Composer, Content, Words
from qc.records.payload import Series, SheetRecord
from qc.rules import Judgement, Rulebook, SheetContent, SheetContext

TITLE = Text("Inspection record", "Procès-verbal de contrôle")
_COUNT = Text("{passed} of {n} checks pass", "Contrôles conformes : {passed} sur {n}")
_SHEET = Text("Self-control sheet {name}", "Fiche d'autocontrôle {name}")
_AS_BUILT = Text("Products used", "Produits posés")
_UNJUDGED = Text("Also noted", "Également noté")
_CONFIRMED = Text("Unusual values, confirmed", "Valeurs inhabituelles, confirmées")
_TESTS_CONFIRMED = Text(
    "In approving, the engineer confirmed each void test and glue failure.",
    "Par son visa, l'ingénieur a confirmé chaque essai annulé et chaque rupture de colle.",
)


class SheetPages:
    def __init__(self, pen: Composer, record: SheetRecord, pictures: supplies.Pictures) -> None:
        self.pen, self.record, self.pictures = pen, record, pictures
        self.content = SheetContent.from_json(record.sheet.content)
        self.context = SheetContext.from_json(record.sheet.context)
        self.judgement = Judgement.from_json(record.sheet.judgement)
        self.rulebook = Rulebook.from_json(record.rulebook)
        self.kind = self.rulebook.kind(self.context.kind)

    def write(self) -> None:
        pen, record, content = self.pen, self.record, self.content
        self._page_one()
        pen.heading(Text("Measurements against their limits", "Mesures et exigences"))
        findings_table(pen, self.judgement.findings)
        notices(pen, self.judgement.warnings)
        self._declarations()
        self._tests()
        if content.readings:
            readings_section(pen, content.readings, self.judgement)
        logs.logs_section(pen, record.logs, in_dossier=False)
        if content.batches:
            supplies.batches_section(pen, content.batches, self.context)
        supplies.instruments_section(pen, self.context, record.sheet.author.name)
        if record.designs:
            design_list.designs_of_record(pen, record)
        common.nonconformities(pen, record.nonconformities)
        self._comments()
        if content.photos:
            supplies.photos_section(pen, content, self._subjects(), self.pictures)
        common.seal_notice(pen, record.header, designs.versions(pen, record))

    def _page_one(self) -> None:
        pen, record = self.pen, self.record
        subject = joined(
            [pen.say(_SHEET.format(name=record.sheet.name)), self.rulebook.cite(self.kind.clause)]
        )
        common.opening(
            pen,
            record,
            TITLE,
            [pen.subtitle(self.kind.title), subject, pen.small(record.header.project.name)],
        )
        series = [
            line for each in record.series for line in pulloff.series_in_brief(pen, each, record.zone.name)
        ]
        details: dict[str, Content] = {
            "sheet": self._sheet_in_brief(),
            "series": first_few(pen, series),
            "designs": [
                *design_list.count_in_brief(record),
                *designs.designs_in_brief(pen, record),
                designs.caveats_in_brief(pen, record),
            ],
        }
        common.verdict_panel(pen, record, designs.revision_remark(pen, record), details)
        logs.logs_in_brief(pen, record.logs)
        self._people()
        pen.heading(Text("Site and works", "Chantier et ouvrage"))
        pen.facts([*common.site_facts(pen, record.header), *self._works()])
        elements_table(pen, record.designs, self.context)

    def _sheet_in_brief(self) -> list[Words]:
        judged = [each for each in self.judgement.findings if each.verdict != Verdict.NOT_APPLICABLE]
        unmet = sorted(
            (each for each in judged if each.verdict != Verdict.PASS), key=lambda f: f.verdict != "fail"
        )
        count = _COUNT.format(passed=len(judged) - len(unmet), n=len(judged))
        return [count, *first_few(self.pen, list(dict.fromkeys(in_brief(self.pen, each) for each in unmet)))]

    def _people(self) -> None:
        pen, context, approval = self.pen, self.context, self.record.approval
        times = {
            Text("Measured", "Mesuré"): context.server_time(context.measured_at),
            Text("Received", "Reçu"): context.received_at,
        }
        if context.clock_skew:
            times[Text("Measured, by the device's clock", "Mesuré, à l'horloge de l'appareil")] = (
                context.measured_at
            )
        measured: list[Words] = [
            pen.small(Text("Measured and signed by", "Contrôlé et signé par")),
            *common.person(pen, self.record.sheet.author),
            *(labelled(pen, name, pen.time(time)) for name, time in times.items()),
        ]
        approved: list[Words] = [
            pen.small(Text("Approved by", "Visé par")),
            *common.person(pen, approval.by),
            labelled(pen, Text("Approved", "Visa"), pen.time(approval.at)),
            pen.small(Text("Approval never changes a verdict.", "Le visa ne modifie aucun verdict.")),
        ]
        pen.signatures(measured, self.content.signature, approved)

    def _works(self) -> list[tuple[Text, Content]]:
        zone = self.record.zone
        return [
            (common.RULEBOOK, self.rulebook.title),
            (common.ZONE, [zone.name, self.pen.small(zone.description)]),
            (Text("Location", "Localisation"), self.content.location or NOTHING),
        ]

    def _declarations(self) -> None:
        """What was typed but that no rule judged."""
        pen, subjects = self.pen, self._subjects()
        stated = self.content.as_built
        built = joined(
            supplies.product_names(self.context).get(name, name)
            for name in (stated.product, stated.adhesive)
            if name
        )
        confirmed = joined(subjects.get(path.rpartition(".")[0], path) for path in self.content.confirmed)
        judged = {finding.id.split(".")[1] for finding in self.judgement.findings if finding.topic == "line"}
        unjudged: list[Words] = [
            self._answered(name, typed)
            for name, typed in self.content.lines.items()
            if typed is not None and name not in judged
        ]
        pen.facts([(_AS_BUILT, built), (_UNJUDGED, unjudged), (_CONFIRMED, confirmed)], columns=1)

    def _answered(self, name: str, typed: bool | str) -> str:
        pen, quantity = self.pen, self.rulebook.quantities.get(name)
        if isinstance(typed, bool):
            value = pen.say(Text("Yes", "Oui") if typed else Text("No", "Non"))
        elif quantity and quantity.type == "number":
            value = joined([pen.typed(typed), quantity.unit], "\u00a0")
        else:
            value = answer(pen, typed)
        return labelled(pen, quantity.label if quantity else name, value)

    def _tests(self) -> None:
        pen, own = self.pen, self.judgement.series
        same = next((each for each in self.record.series if self._is_this_sheets(each)), None)
        if own and self.content.tests:
            title = Text("Pull-off tests: {purpose}", "Essais de pastillage : {purpose}")
            pen.heading(title.format(purpose=pen.say(pulloff.PURPOSES[own.purpose]).lower()))
            pulloff.dolly_table(pen, self.content.tests, own)
            if own.to_confirm:
                pen.paragraph(_TESTS_CONFIRMED)
            pulloff.statistics(pen, own, self.context.plan.estimator_reason)
        for series in self.record.series:
            if series is not same:
                pulloff.zone_series(pen, series, self.record.zone.name)

    def _is_this_sheets(self, series: Series) -> bool:
        """A zone whose series is just this sheet's tests, judged alike, is not printed twice."""
        own = self.judgement.series
        return (
            own is not None
            and [series.sheets.get(name) for name, _ in series.tests]
            == [self.record.sheet.name] * len(own.tests)
            and not series.exclusions
            and {check["limit"] for check in series.result["checks"]} == {check.limit for check in own.checks}
            and (series.purpose, series.result["verdict"], series.result["f_hk"])
            == (own.purpose, own.verdict, own.f_hk)
        )

    def _comments(self) -> None:
        sheet = self.record.sheet
        comments = {
            Text("Applicator's remarks", "Observations de l'applicateur"): self.content.remarks,
            Text("Reason for the correction", "Motif de la correction"): sheet.correction_reason,
            Text("Engineer's comment", "Commentaire de l'ingénieur"): self.record.approval.comment,
        }
        if any(comments.values()):
            self.pen.heading(Text("Remarks", "Observations"))
        for title, comment in comments.items():
            if comment:
                self.pen.subheading(title)
                self.pen.paragraph(comment)

    def _subjects(self) -> dict[str, str]:
        """Words for the paths that photos and confirmations point to."""
        pen, content = self.pen, self.content
        test, reading = pen.say(Text("Test", "Essai")), pen.say(Text("Reading", "Relevé"))
        return {
            **{
                f"lines.{line.id}": pen.say(self.rulebook.quantities[line.id].label)
                for line in self.kind.lines
            },
            **{f"tests.{at}": f"{test} {each.label or at + 1}" for at, each in enumerate(content.tests)},
            **{f"readings.{at}": f"{reading} {at + 1}" for at in range(len(content.readings))},
            **{
                f"batches.{at}": labelled(pen, supplies.BATCH, each.number)
                for at, each in enumerate(content.batches)
            },
        }
