"""Judges the products used: their identity, expiry, pot life and weighing."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from design.text import Text
from design.verdict import Verdict
from qc.rules.base import holds
from qc.rules.content import Batch, SheetContent, normalise_batch
from qc.rules.context import ProductFacts, SheetContext
from qc.rules.lines import to_time
from qc.rules.results import Finding, Notice
from qc.rules.rulebook import Kind, Rulebook
from qc.rules.usage import BINDERS, Usage, Use

_TEXTS = {
    "number": (
        Text("Batch number", "Numéro de lot"),
        Text(
            "Copy the product and its batch number from the label.",
            "Relever sur l’étiquette le produit et son numéro de lot.",
        ),
    ),
    "expiry": (
        Text("Used before expiry", "Utilisé avant péremption"),
        Text(
            "Do not use this batch. If it is already in place, tell the engineer.",
            "Ne pas utiliser ce lot. S’il est déjà posé, prévenir l’ingénieur.",
        ),
    ),
    "pot_life": (
        Text("Applied within its pot life", "Appliqué pendant la durée pratique d’utilisation"),
        Text(
            "Discard the mix. Have the engineer examine what was bonded with it.",
            "Jeter le mélange. Faire examiner par l’ingénieur ce qui a été collé avec.",
        ),
    ),
    "mix": (
        Text("Part-mix, error on the ratio", "Mélange partiel, écart sur le dosage"),
        Text("Discard the mix and weigh again.", "Jeter le mélange et refaire la pesée."),
    ),
    "system": (
        Text("Belongs to the system", "Appartient au procédé"),
        Text(
            "Use only the products of the reinforcement’s own system.",
            "N’utiliser que les produits du procédé auquel appartient le renfort.",
        ),
    ),
    "designed": (
        Text("Is the designed product", "Est le produit prévu"),
        Text(
            "Use the designed product, or have the engineer check the design with this one.",
            "Utiliser le produit prévu, ou faire vérifier le calcul avec celui-ci par l’ingénieur.",
        ),
    ),
}
_WANTED = {
    "reinforcement": Text("Batch of what is bonded", "Lot du renfort ou de l’ancrage"),
    "adhesive": Text(
        "Batch and expiry of the adhesive or mortar", "Lot et péremption de la colle ou du mortier"
    ),
}
_GIVE_EXPIRY = Text("Copy the expiry date from the label.", "Relever la date de péremption sur l’étiquette.")
_EXPIRY_UNSURE = Text(
    "The batch had expired by one of the two clocks. The engineer must establish the day it was used.",
    "Le lot était périmé selon l’une des deux horloges. L’ingénieur doit établir le jour de son emploi.",
)
_GIVE_TIMES = Text(
    "Enter when it was mixed and when the last of it was applied.",
    "Indiquer l’heure du mélange et celle de la fin d’application.",
)
_GIVE_WEIGHTS = Text(
    "Enter both weights and the data sheet’s ratio.",
    "Indiquer les deux pesées et le dosage de la fiche technique.",
)
_UNKNOWN = Text(
    "“{name}” is not a known product, so its system and its limits were not checked.",
    "« {name} » n’est pas un produit connu : son procédé et ses limites n’ont pas été vérifiés.",
)


def pot_life(product: ProductFacts, temperature: Decimal | None) -> Decimal | None:
    """Minutes; the shortest on file when the temperature is unknown."""
    for row in product.pot_life:
        if temperature is not None and temperature <= Decimal(row.up_to):
            return Decimal(row.minutes)
    return Decimal(product.pot_life[-1].minutes) if product.pot_life else None


class BatchJudge:
    def __init__(self, rulebook: Rulebook, kind: Kind, content: SheetContent, context: SheetContext) -> None:
        self.rulebook, self.kind, self.content, self.context = rulebook, kind, content, context
        self.usage = Usage(kind, content, context)
        self.bonding = kind.stage == "application"

    def judge(self) -> Iterator[Finding | Notice | None]:
        for use in self.usage.uses:
            yield from self._identity(use)
            if use.batch:
                numbered = bool(use.name and normalise_batch(use.batch.number))
                verdict = Verdict.PASS if numbered else Verdict.INCOMPLETE
                yield self._finding(use, "number", verdict, value=use.batch.number or None)
                yield self._expiry(use, use.batch)
                yield self._pot_life(use, use.batch)
                yield self._mix(use, use.batch)
        if self.kind.batches == "required":
            yield from self._unrecorded()

    def _finding(self, use: Use, check: str, verdict: Verdict, **details: object) -> Finding:
        label, action = _TEXTS[check]
        name = f"{use.name} {use.batch.number if use.batch else ''}".strip() or "?"
        finding = Finding(
            id=f"batch.{use.path.rpartition('.')[2]}.{check}",
            topic="batch",
            label=Text("{label}: {name}", "{label} : {name}").format(label=label, name=name),
            clause=self.rulebook.cite(self.rulebook.batches.clause),
            verdict=verdict,
            action=action,
            elements=tuple(element.id for element in self.context.elements),
            paths=(use.path,),
        )
        passed = {"action": None, "paths": ()} if verdict == Verdict.PASS else {}
        return finding.model_copy(update=details | passed)

    def _identity(self, use: Use) -> Iterator[Finding | Notice]:
        elements = self.context.elements
        systems = {e.id: p.goes_with for e in elements for p in e.products if p.goes_with}
        if use.role is None:
            if use.name and self.bonding and elements and len(systems) == len(elements):
                yield self._finding(use, "system", Verdict.FAIL, value=use.name)
            elif use.name:
                notice_id = f"batch.{use.path.rpartition('.')[2]}.unknown"
                yield Notice(
                    id=notice_id, topic="batch", message=_UNKNOWN.format(name=use.name), paths=(use.path,)
                )
            return
        if use.role == "anchor" and use.product:
            makers = {p.maker for e in elements for p in e.products if p.role == "reinforcement"}
            if makers - {use.product.maker}:
                yield self._finding(use, "system", Verdict.FAIL, value=use.name)
        if use.role in ("ancillary", "anchor"):
            return
        concerned = self.usage.elements_of(use)
        if use.role in BINDERS and (judged := [e.id for e in concerned if e.id in systems]):
            yield self._compared(use, "system", {name: systems[name] for name in judged})
        designed = {e.id: (name,) for e in concerned if (name := use.designed_in(e))}
        if designed:
            yield self._compared(use, "designed", designed)

    def _compared(self, use: Use, check: str, allowed: Mapping[str, Sequence[str]]) -> Finding:
        wrong = tuple(name for name, products in allowed.items() if use.id not in products)
        expected = dict.fromkeys(product for name in wrong or allowed for product in allowed[name])
        limit = ", ".join(self.usage.name_of(product) for product in expected)
        verdict = Verdict.FAIL if wrong else Verdict.PASS
        return self._finding(
            use, check, verdict, value=use.name, op="is", limit=limit, elements=wrong or tuple(allowed)
        )

    def _expiry(self, use: Use, batch: Batch) -> Finding | None:
        if batch.expiry is None:
            perishable = (use.product and use.product.role in BINDERS) or batch.mixed_at is not None
            return (
                self._finding(use, "expiry", Verdict.INCOMPLETE, action=_GIVE_EXPIRY) if perishable else None
            )
        context = self.context
        times = [time for time in (context.measured_at, batch.mixed_at, batch.used_at) if time]
        day = max(context.day(context.server_time(time)) for time in times)
        # Only the day of receipt is certain: a clock that was wrong may have been put right since.
        latest = max(context.day(time) for time in (*times, context.received_at))
        details = {"value": day.isoformat(), "op": "<=", "limit": batch.expiry.isoformat()}
        if day > batch.expiry:
            return self._finding(use, "expiry", Verdict.FAIL, **details)
        verdict = Verdict.INCOMPLETE if latest > batch.expiry else Verdict.PASS
        return self._finding(use, "expiry", verdict, action=_EXPIRY_UNSURE, **details)

    def _pot_life(self, use: Use, batch: Batch) -> Finding | None:
        typed = (t for r in self.content.readings for t in (r.air, r.surface, r.resin) if t is not None)
        minutes = pot_life(use.product, max(map(Decimal, typed), default=None)) if use.product else None
        if minutes is None or use.product is None:
            return None
        details = {"op": "<=", "limit": float(minutes), "unit": "min", "clause": use.product.clause}
        if batch.mixed_at is None:
            # The two components of one mix are listed apart, and one time serves both.
            timed = any(u.id == use.id and u.batch and u.batch.mixed_at for u in self.usage.uses)
            if (timed and batch.component.strip()) or not self.bonding or use.role not in BINDERS:
                return None
            return self._finding(use, "pot_life", Verdict.INCOMPLETE, action=_GIVE_TIMES, **details)
        end = batch.used_at or to_time(self.content.lines.get("bonded_at"))
        if end is None:
            return self._finding(use, "pot_life", Verdict.INCOMPLETE, action=_GIVE_TIMES, **details)
        elapsed = Decimal(end.timestamp() - batch.mixed_at.timestamp()) / 60
        details["value"] = float(elapsed)
        if elapsed >= 0 and holds(elapsed, "<=", minutes):
            return self._finding(use, "pot_life", Verdict.PASS, **details)
        if batch.used_at and elapsed > 0:
            return self._finding(use, "pot_life", Verdict.FAIL, **details)
        return self._finding(use, "pot_life", Verdict.INCOMPLETE, action=_GIVE_TIMES, **details)

    def _mix(self, use: Use, batch: Batch) -> Finding | None:
        if not (batch.part_mix or batch.weight_a or batch.weight_b):
            return None
        rules = self.rulebook.batches
        tolerance = Decimal(rules.mix_tolerance_percent)
        details = {
            "op": "<=",
            "limit": float(tolerance),
            "unit": "%",
            "clause": self.rulebook.cite(rules.mix_clause),
        }
        on_file = use.product.mix_ratio if use.product else None
        a, b, ratio = (
            Decimal(typed or 0) for typed in (batch.weight_a, batch.weight_b, on_file or batch.mix_ratio)
        )
        if min(a, b, ratio) <= 0:
            return self._finding(use, "mix", Verdict.INCOMPLETE, action=_GIVE_WEIGHTS, **details)
        error = abs(a / (b * ratio) - 1) * 100
        verdict = Verdict.PASS if holds(error, "<=", tolerance) else Verdict.FAIL
        return self._finding(use, "mix", verdict, value=float(error), **details)

    def _unrecorded(self) -> Iterator[Finding]:
        """A recall can only find what was written down: the reinforcement, and what bonds it."""
        batches = [use for use in self.usage.uses if use.batch]
        elements = self.context.elements
        # An unknown product stands in where the design names none; as the adhesive, it must be dated.
        unknown = {normalise_batch(use.name) for use in batches if use.role is None}
        dated = {normalise_batch(use.name) for use in batches if use.batch and use.batch.expiry} & unknown
        missing = []
        if not any(use.role in BINDERS for use in batches):
            if not dated or any(element.adhesive for element in elements):
                missing.append("adhesive")
            unknown -= set(sorted(dated)[:1])
        if not any(use.role == self.kind.places for use in batches):
            named = self.kind.places == "reinforcement" and any(element.product for element in elements)
            if named or not unknown:
                missing.append("reinforcement")
        for name in missing:
            use = Use(f"batches.{name}", "", "", None, None, None)
            yield self._finding(use, "number", Verdict.INCOMPLETE, label=_WANTED[name], paths=("batches",))
