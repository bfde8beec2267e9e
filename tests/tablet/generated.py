"""Seeded sheets that mostly pass, with some values at, just inside and just outside each limit."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from math import pi

from design import catalogue
from qc.rules import ControlPlan, ElementFacts, SheetContext, dew_point
from qc.rules.products import product_facts

NOW = datetime(2026, 3, 29, 9, 0, tzinfo=UTC)
FEATURES = ("wrapped", "confinement", "anchors", "prestressed", "several", "stacked")
METHODS = {"sia166": "sia166", "csheet": "csheet-ec2", "carbodur": "carbodur-tr55", "armo": "armo"}
USUAL = {"air": 20, "rh": 50, "surface": 19, "moisture": 2, "reinforcement": 20, "resin": 20}
STEPS = ("0", "0", "0.1", "-0.1", "0.001", "-0.001")


def element(random, rulebook):
    if random.random() < 0.05:
        return ElementFacts()
    covered = [
        p for p in catalogue.products().values() if p.kind in rulebook.covers or random.random() < 0.05
    ]
    product = random.choice(covered)
    adhesive = catalogue.adhesives()[random.choice(product.adhesives)]
    named = random.choice([(product, adhesive)] * 3 + [(product,), ()])
    sizes = {"t_f": 1.2, "b_f": 50, "bar_width": 3, "bar_depth": 10, "groove_depth": 15, "l_b": 300}
    return ElementFacts(
        kind=product.kind,
        method=METHODS[rulebook.id],
        product=product.id if named else None,
        adhesive=adhesive.id if adhesive in named else None,
        f_ck=random.choice([20, 30, 50]),
        dimensions={name: size * random.choice([1, 1.5]) for name, size in sizes.items()},
        features=[feature for feature in FEATURES if random.random() < 0.25],
        products=[product_facts(item) for item in named],
    )


def plan(random, rulebook):
    limits = {"margin": {"min": "5"}, "rh": {"max": "70"}, "mean": {"min": "2.2"}, "each": {"min": "1.6"}}
    return ControlPlan.from_json(
        {
            "min_tests": random.choice([None, None, 6]),
            "estimator": random.choice(["sia166", "sia166", "simplified", "lowest"]),
            "optional_checks": [name for name in rulebook.optional_checks if random.random() < 0.15],
            "limits": {name: bounds for name, bounds in limits.items() if random.random() < 0.15},
        }
    )


def context(random, kind, elements, control_plan):
    def certificates():
        last_day = NOW.date() + timedelta(days=random.choice([-1, 0, 0, *[200] * 20]))
        return [{"valid_from": "2025-01-01", "valid_until": last_day}] if random.random() < 0.95 else []

    return SheetContext.from_json(
        {
            "kind": kind.id,
            "plan": control_plan,
            "elements": [facts.model_copy(update={"id": str(n)}) for n, facts in enumerate(elements)],
            "instruments": [{"id": "1", "calibrations": certificates()}] if random.random() < 0.9 else [],
            "training": certificates(),
            "earlier_tests": random.choice([0, 0, 0, 2, 8]),
            "measured_at": NOW,
            "received_at": NOW,
        }
    )


class Typist:
    """Fills in a form. The form's limits only say where to aim: the server gives the expected verdict."""

    def __init__(self, random, form):
        self.random, self.form = random, form
        self.slips = 0.0

    def content(self):
        form, random = self.form, self.random
        self.slips = random.choice([0, 0.03, 0.3] if form["lines"] else [0.05, 0.2, 0.4])
        content = {
            "lines": self._answers(form["lines"]),
            "as_built": self._answers((form["as_built"] or {"fields": []})["fields"]),
            "readings": [],
            "purpose": "substrate",
            "tests": [],
            "batches": [],
        }
        if form["readings"] and (form["readings"]["required"] or self._slip()):
            content["readings"] = [self._reading() for _ in range(random.choice([1, 1, 2]))]
        if form["series"]:
            purpose = random.choice(form["series"]["purposes"])
            content |= {"purpose": purpose["id"], "tests": self._series(purpose)}
        if form["batches"] and (form["batches"]["required"] or self._slip()):
            content["batches"] = self._batches()
        return content

    def _slip(self):
        return self.random.random() < self.slips

    def _typed(self, number):
        digits = format(Decimal(str(number)), "f")
        return digits.replace(".", ",").replace("-", "−") if self.random.random() < 0.5 else digits

    def _near(self, limit):
        return Decimal(str(round(limit, 6))) + Decimal(self.random.choice(STEPS))

    def _time(self, minutes_ago):
        shift = self.random.choice([-11, -10, 30, 45, 60, 90, 1500]) if self._slip() else minutes_ago
        return (NOW - timedelta(minutes=shift)).isoformat()

    def _answers(self, fields):
        return {field["id"]: self._answer(field) for field in fields if self.random.random() > self.slips / 4}

    def _answer(self, field):
        if field["type"] != "number":
            return {"yes_no": not self._slip(), "text": "text", "time": self._time(5)}[field["type"]]
        checks = [check for check in field["checks"] if check["limit"] is not None]
        low = max((c["limit"] for c in checks if c["op"][0] == ">"), default=None)
        high = min((c["limit"] for c in checks if c["op"][0] == "<"), default=None)
        if checks and self._slip():
            value = self._near(self.random.choice(checks)["limit"])
        elif low is None or high is None:
            value = round(high / 2 if high is not None else 1.2 * (low or 2), 3)
        else:
            value = round((low + high) / 2, 3)
        return self._typed(round(value) if field["whole"] else value)

    def _reading(self):
        form = self.form["readings"]
        asked = {field["id"] for field in form["fields"]}
        values = {name: round(usual + self.random.uniform(-1.5, 1.5), 1) for name, usual in USUAL.items()}
        limits = [check for check in form["checks"] if check["limit"] is not None]
        for check in limits:
            if check["quantity"] in values and self.random.random() < self.slips / 2:
                values[check["quantity"]] = self._near(check["limit"])
        dew = dew_point(float(values["air"]), float(values["rh"]))
        if self._slip():
            values["dew_point"] = round(dew + self.random.uniform(-1, 2), 1)
            dew = max(dew, values["dew_point"])
        for check in limits:
            temperature = {"margin": "surface", "reinforcement_margin": "reinforcement"}.get(
                check["quantity"]
            )
            if temperature and self._slip():
                values[temperature] = self._near(round(dew + check["limit"], self.random.choice([1, 6])))
        kept = [name for name in values if name in asked and self.random.random() > self.slips / 6]
        return {name: self._typed(values[name]) for name in kept} | {"time": self._time(10)}

    def _series(self, purpose):
        random = self.random
        limits = [check["limit"] for check in purpose["checks"] if check["limit"] is not None] or [2]
        centre = random.choice([*limits, *(limit / 0.7 for limit in limits), 2.6, 3.2, 3.2])
        count = random.choice([1, 2, 3, 3, 4, 5, 5, 6, 7, 8, 8, 9, 12, 17, 25, 35])
        # In pairs about the centre, so that the mean lands on a limit exactly.
        spreads = [round(random.uniform(0, random.choice([0, 0.1, 0.4])), 2) for _ in range(count // 2)]
        offsets = [*spreads, *(-spread for spread in spreads), *[0] * (count % 2)]
        middle = self._near(centre)
        return [self._test(middle + Decimal(str(offset))) for offset in offsets]

    def _test(self, strength):
        random, test = self.random, {"strength": self._typed(strength), "failure": {"substrate": "100"}}
        if random.random() > self.slips / 2:
            return test
        diameter = random.choice([50, 50, 56.4])
        load = round(float(strength) * pi * diameter**2 / 4000 + random.choice([0, 0, 0.3]), 2)
        glue = self._near(self.form["series"]["max_glue_percent"])
        return test | random.choice(
            [
                {"strength": "", "load": self._typed(load), "diameter": self._typed(diameter)},
                {"load": self._typed(load), "diameter": self._typed(diameter)},
                {"failure": {"substrate": self._typed(100 - glue), "glue": self._typed(glue)}},
                {"void_reason": "The tester slipped"},
                {"strength": ""},
            ]
        )

    def _batches(self):
        form, random = self.form["batches"], self.random
        offered = [product for product in form["products"] if product["offered"]]
        chosen = []
        for roles in ([form["places"]], ["adhesive", "mortar"]):
            fitting = [product for product in offered if product["role"] in roles]
            stranger = {"id": f"Unlisted {roles[0]}", "name": "Unlisted"}
            chosen += [product for product in fitting if product["designed"]] or fitting[:1] or [stranger]
        if self._slip():
            chosen[random.randrange(len(chosen))] = random.choice(form["products"])
        while self._slip():
            chosen.append(random.choice([*offered, *chosen, random.choice(form["products"])]))
        return [self._batch(product) for product in chosen if random.random() > self.slips / 4]

    def _batch(self, product):
        random = self.random
        batch = {"product": product["id"], "number": "AB 12", "expiry": "2027-01-31"}
        if product.get("role") in ("adhesive", "mortar"):
            batch |= {"mixed_at": self._time(15), "used_at": self._time(5)}
        ratio = product.get("mix_ratio") or 3
        error = self._near(self.form["batches"]["mix_tolerance_percent"]) / 100
        weights = {"weight_a": self._typed(Decimal(str(ratio)) * (1 + error)), "weight_b": "1"}
        slips = [
            {"product": product["name"].upper().replace("-", " ")},
            {"number": " - "},
            {"expiry": random.choice(["", "2026-03-28", "2026-03-29"])},
            {"mixed_at": None, "component": random.choice(["", "B"])},
            {"used_at": None},
            {"part_mix": True},
            weights | {"mix_ratio": self._typed(ratio)},
        ]
        while self._slip():
            batch |= random.choice(slips)
        return batch
