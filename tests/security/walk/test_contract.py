"""schemathesis, in this process, against the OpenAPI document that the service gives.

PASTILLE_FUZZ_EXAMPLES=100 makes a longer run.
"""

import os

import hypothesis
import pytest
import requests
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import strategies
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.security.walk.walker import ids, stated

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = int(os.environ.get("PASTILLE_FUZZ_EXAMPLES", "3"))
UNDOCUMENTED = {"api:schema", "api:docs", "api:tablet-session", "api:tablet-bundle"}


@pytest.fixture
def operations(walker):
    """Each route, with its operation in the document. The test's transaction stays open throughout."""
    schema = schemathesis.openapi.from_dict(walker.schema)
    schema.app = get_wsgi_application()
    schema.config.generation.update(with_security_parameters=False)
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield [
        (name, method, "engineer" if "engineer" in allowed else "administrator", operation)
        for name, method, allowed in stated(api=True)
        if name not in UNDOCUMENTED
        for operation in [schema[walker.documented_path(name)][method]]
    ]
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_every_route_is_in_the_document(walker):
    assert {name for name, *_ in stated(api=True) if not walker.documented_path(name)} == UNDOCUMENTED


def breaches(case, response):
    try:
        case.validate_response(response, checks=CHECKS)
    except FailureGroup as group:
        return [
            f"{case.operation.label}: {failure.title}: {failure.message[:400]}"
            for failure in group.exceptions
        ]
    return []


def path_parameters(walker, name):
    return {"id" if key == "pk" else key: str(value) for key, value in walker.arguments(name).items()}


def test_replies_to_good_requests_are_those_documented(walker, operations):
    faults = []
    for name, method, who, operation in operations:
        outcome = walker.send(who, name, method)
        response = schemathesis.Response(
            status_code=outcome.status,
            headers={header: [value] for header, value in outcome.response.items()},
            content=outcome.content,
            request=requests.Request(method, f"http://localhost{walker.path(name)}").prepare(),
            elapsed=0,
            verify=False,
        )
        faults += breaches(operation.Case(path_parameters=path_parameters(walker, name)), response)

    assert not faults, "\n".join(faults)


def test_generated_requests_meet_no_server_error_and_no_undocumented_reply(walker, operations):
    faults = []
    for name, _method, who, operation in operations:
        faults += fuzz(walker, name, who, operation)[:1]

    assert not faults, "\n".join(faults)


def fuzz(walker, name, who, operation):
    faults, real_ids = [], ids(walker.site)
    cookies = {"sessionid": walker.sessions[who], "csrftoken": "a" * 32}
    # Made-up ids would all stop at "not found".
    modes = [
        operation.as_strategy(mode, path_parameters=path_parameters(walker, name)) for mode in GenerationMode
    ]

    @hypothesis.seed(166)
    @hypothesis.settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(strategies.one_of(modes if operation.body or operation.query else modes[:1]))
    def run(case):
        if isinstance(case.body, dict) and case.meta.generation.mode == GenerationMode.POSITIVE:
            case.body |= {field: real_ids[field] for field in case.body.keys() & real_ids.keys()}
        with transaction.atomic():
            response = case.call(cookies=cookies, headers={"X-CSRFToken": cookies["csrftoken"]})
            transaction.set_rollback(True)
        assert response.status_code not in (401, 403)
        faults.extend(f"{fault} <- {case.query} {case.body!r:.300}" for fault in breaches(case, response))

    run()
    return faults
