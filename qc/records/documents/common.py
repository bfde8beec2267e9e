"""Parts that every kind of document has."""

from collections.abc import Iterable, Mapping, Sequence

from design.text import Text
from design.verdict import Verdict
from qc.plots import palette
from qc.records.layout import text as styles
from qc.records.layout.composer import NOTHING, Column, Composer, Content, Words
from qc.records.outcome import CONCESSION, grounds, stands
from qc.records.payload import Header, NonConformity, Payload, Person

VERDICT = Text("Verdict", "Verdict")
CLAUSE = Text("Clause", "Référence")
CHECK = Text("Check", "Contrôle")
ELEMENT = Text("Element", "Élément")
ZONE = Text("Zone", "Zone")
RULEBOOK = Text("Rulebook", "Référentiel")
NUMBER = Text("No.", "N°")
MOST_ON_PAGE_ONE = 4

_PAIR = Text("{name}: {value}", "{name} : {value}")
_MORE = Text("and {n} more, given below", "et {n} de plus, voir ci-après")
_REPLACES = Text("This document replaces {number}.", "Ce document annule et remplace le document {number}.")
_CONCESSION = Text(
    "A failure was accepted by concession. It remains a failure.",
    "Un écart a été accepté par dérogation. Il reste une non-conformité.",
)
_ASIDE = Text(
    "Non-conformities of these works that are open, or accepted by concession",
    "Non-conformités de cet ouvrage ouvertes, ou acceptées par dérogation",
)
_NOT_ALL_WELL = Text(
    "This is no acceptance of the works: non-conformities stand on them, and are named below.",
    "Ce verdict ne vaut pas réception de l'ouvrage : des non-conformités y subsistent, citées ci-dessous.",
)
_PHONE = Text("tel. {n}", "tél. {n}")
_OPEN = Text("Open", "Ouverte")
_CLOSED = Text("{how} on {time} by {name}", "{how} le {time} par {name}")
_SEAL = Text(
    "One PAdES seal covers this whole file, built to PDF/A-3b, and the data attached to it (pastille.json). "
    "With no server, `pastille verify` checks the seal and works every verdict out again from that data. "
    "The QR code on page 1 tells whether the document is genuine and still current. A paper copy bears no "
    "seal.",
    "Un cachet PAdES unique couvre tout ce fichier, établi selon PDF/A-3b, et les données qui y sont jointes "
    "(pastille.json). Sans aucun serveur, « pastille verify » contrôle le cachet et recalcule chaque "
    "verdict à partir de ces données. Le code QR de la page 1 indique si le document est authentique et "
    "toujours en vigueur. Une copie papier ne porte pas de cachet.",
)
_SEAL_LIMITS = Text(
    "The seal is not a qualified electronic signature under eIDAS. A self-made certificate proves that the "
    "file is unchanged, not who issued it. A character that the font lacks is printed as its Unicode number "
    "in square brackets; the attached data holds the original.",
    "Ce cachet n'est pas une signature électronique qualifiée au sens du règlement eIDAS. Un certificat "
    "autosigné prouve que le fichier n'a pas changé, non l'identité de son émetteur. Un caractère absent de "
    "la police est imprimé par son numéro Unicode entre crochets ; les données jointes contiennent "
    "l'original.",
)


def labelled(pen: Composer, name: Text | str, value: Text | str) -> str:
    return pen.say(_PAIR.format(name=name, value=value))


def joined(parts: Iterable[str], separator: str = " · ") -> str:
    return separator.join(part for part in parts if part)


def first_few(pen: Composer, lines: Sequence[Words]) -> list[Words]:
    more = len(lines) - MOST_ON_PAGE_ONE
    return list(lines) if more <= 1 else [*lines[:MOST_ON_PAGE_ONE], pen.small(_MORE.format(n=more))]


def person(pen: Composer, who: Person) -> list[Words]:
    return [pen.strong(who.name), joined([who.company, who.phone and pen.say(_PHONE.format(n=who.phone))])]


def opening(pen: Composer, payload: Payload, title: Text, subject: Sequence[Words]) -> None:
    pen.title([pen.span(title, styles.TITLE), *subject], payload.header.link)
    if replaces := payload.header.replaces:
        reason = labelled(pen, Text("Reason", "Motif"), replaces.reason) if replaces.reason else ""
        pen.callout(palette.ACCENT, pen.strong(_REPLACES.format(number=replaces.number)), reason)


def verdict_panel(
    pen: Composer, payload: Payload, remarks: Sequence[Words], details: Mapping[str, Content]
) -> None:
    """The overall verdict, then each part that it is the worst of; `details` is by the part's id."""
    parts = grounds(payload)
    reasons = [labelled(pen, part.name, pen.say(part.verdict.label).lower()) for part in parts]
    mixed = len({part.verdict for part in parts}) > 1
    standing = [each for each in payload.nonconformities if stands(each)]
    conceded = payload.verdict != Verdict.PASS and any(each.resolution == CONCESSION for each in standing)
    aside = [_in_brief(pen, each) for each in standing if not each.weight]
    pen.callout(
        palette.VERDICT_COLOURS[payload.verdict],
        pen.verdict(payload.verdict, 17),
        joined(reasons) if mixed else "",
        *remarks,
        pen.strong(_CONCESSION) if conceded else "",
        pen.strong(_NOT_ALL_WELL) if aside and payload.verdict == Verdict.PASS else "",
    )
    weighing = [_in_brief(pen, each) for each in standing if each.weight]
    details = {**details, "nonconformities": first_few(pen, weighing)}
    pen.table(
        [
            Column(Text("The verdict rests on", "Le verdict repose sur"), 24),
            Column(Text("Findings", "Constats"), 60),
            Column(VERDICT, 16),
        ],
        [[pen.strong(part.name), details.get(part.id, ""), pen.verdict(part.verdict)] for part in parts],
    )
    if aside:
        pen.callout(palette.INCOMPLETE, pen.strong(_ASIDE), *first_few(pen, aside))


def site_facts(pen: Composer, header: Header) -> list[tuple[Text, Content]]:
    project = header.project
    return [
        (Text("Site", "Chantier"), project.name),
        (Text("Job reference", "Référence chantier"), project.reference or NOTHING),
        (Text("Address", "Adresse"), project.address or NOTHING),
        (Text("Client", "Maître d'ouvrage"), project.client),
        (Text("Contractor", "Entreprise"), project.contractor or NOTHING),
        (
            Text("Issued by", "Émetteur"),
            header.company.name and [header.company.name, header.company.address],
        ),
        (Text("Issued on", "Émis le"), [pen.time(header.issued_at), pen.small(header.time_zone)]),
    ]


def nonconformities(pen: Composer, items: Sequence[NonConformity]) -> None:
    pen.heading(Text("Non-conformities and concessions", "Non-conformités et dérogations"))
    if not items:
        pen.paragraph(Text("None at the time of issue.", "Aucune à la date d'émission."))
    pen.table(
        [
            Column(NUMBER, 13),
            Column(Text("What was found", "Constat"), 47),
            Column(Text("Outcome", "Suite donnée"), 40),
        ],
        [
            [
                [pen.strong(each.name), pen.small(pen.time(each.opened_at))],
                [pen.strong(each.cause), each.summary, pen.small(each.subject)],
                _outcome(pen, each),
            ]
            for each in items
        ],
    )


def seal_notice(pen: Composer, header: Header, versions: str) -> None:
    pen.heading(Text("Seal and traceability", "Cachet et traçabilité"))
    event = Text("Event {n}", "Événement n° {n}").format(n=header.chain.sequence)
    pen.facts(
        [
            (Text("Versions", "Versions"), joined([f"Pastille {header.software}", versions])),
            (
                Text("Head of the audit trail", "Tête du journal d'audit"),
                [event, pen.small(header.chain.hash)],
            ),
            (Text("Check online", "Vérification en ligne"), header.link),
        ],
        columns=1,
    )
    pen.paragraph(pen.small(_SEAL), pen.small(_SEAL_LIMITS))


def _in_brief(pen: Composer, item: NonConformity) -> str:
    state = (item.resolution_label or pen.say(_OPEN)).lower()
    return joined([item.name, f"{item.cause} ({state})", item.subject])


def _outcome(pen: Composer, item: NonConformity) -> list[Words]:
    if item.resolution is None:
        return [pen.span(_OPEN, styles.verdict_style(Verdict.FAIL))]
    closed = _CLOSED.format(how=item.resolution_label, time=pen.time(item.closed_at), name=item.closed_by)
    return [pen.verdict(Verdict.FAIL) if stands(item) else "", pen.say(closed), item.reason]
