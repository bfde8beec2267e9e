"""Requests that meet, on either database."""

import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from tests.site import ROTTEN, SOUND


def at_once(calls, held):
    """`held` keeps every writer waiting until they have had time to pile up."""
    start = threading.Barrier(len(calls) + 1)
    with ThreadPoolExecutor(len(calls)) as pool:
        futures = [pool.submit(lambda call=call: (start.wait(), call())[1]) for call in calls]
        with held() as piled_up:
            start.wait()
            piled_up(2)
        return [future.result() for future in futures]


def statuses(replies):
    return Counter(reply.status_code for reply in replies)


def same_sheet_twenty_times(crew, held):
    replies = at_once([partial(crew.send, crew.sheet(SOUND))] * 20, held)

    assert statuses(replies) == {201: 1, 200: 19}
    assert all(reply.json() == replies[0].json() for reply in replies)
    assert len(crew.listed("pulloff-tests")) == len(SOUND)


def two_approvals_among_other_sheets(crew, held):
    sheet_id = crew.submit()
    approve = partial(crew.request, "POST", f"sheets/{sheet_id}/approve/", json=crew.approval(sheet_id))
    others = [partial(crew.send, crew.sheet()) for _ in range(10)]

    replies = at_once([partial(approve, "engineer"), partial(approve, "colleague"), *others], held)

    assert statuses(replies[:2]) == {201: 1, 409: 1}
    assert statuses(replies[2:]) == {201: 10}


def approval_against_a_failing_series(crew, held):
    """Either may come first, but no approval may stand on results that were already out of date."""
    sheet_id = crew.submit(SOUND)
    crew.settle()
    approve = partial(crew.request, "POST", f"sheets/{sheet_id}/approve/", json=crew.approval(sheet_id))

    approval, failing = at_once([approve, partial(crew.send, crew.sheet(ROTTEN))], held)

    assert failing.status_code == 201
    order = {(event["action"], event["subject"]): event["sequence"] for event in crew.listed("audit-events")}
    approved = order.get(("sheet.approved", crew.get(f"sheets/{sheet_id}/")["reference"]))
    assert approval.status_code == (201 if approved else 409)
    assert (approved or 0) < order["sheet.submitted", failing.json()["reference"]]
    crew.settle()
    assert not crew.get(f"elements/{crew.beam}/")["may_bond"]


def run_races(crew, held):
    same_sheet_twenty_times(crew, held)
    two_approvals_among_other_sheets(crew, held)
    approval_against_a_failing_series(crew, held)
    crew.assert_nothing_lost()
