"""What a program may rely on, as two sets of sentences: what is offered, and what is demanded of it.

A later version breaks a release when it offers less, or demands more of something that the release had.
"""

import inspect
import io
import json
import pkgutil
import re
from contextlib import redirect_stdout, suppress
from importlib import import_module
from pathlib import Path

from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver
from drf_spectacular.generators import SchemaGenerator

import qc.services
from config import cli

EXAMPLES = Path(__file__).parents[2] / "examples"
LIBRARIES = ("design", "qc.rules")


def openapi():
    return json.loads(json.dumps(SchemaGenerator().get_schema(public=True), default=str))


def api_terms(document):
    """Gives (offered, demanded). A demand is a pair: what it is made of, and the demand."""
    offered, demanded = set(), set()

    def walk(schema, place, *, sent):
        if "$ref" in schema:
            schema = document["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
        for branch in (*schema.get("allOf", ()), *schema.get("oneOf", ()), *schema.get("anyOf", ())):
            walk(branch, place, sent=sent)
        offered.add(place)
        types = schema.get("type", [])
        for name in [types] if isinstance(types, str) else types:
            if sent or name != "null":
                offered.add(f"{place} is {name}")
        if sent:
            offered.update(f"{place} takes {value!r}" for value in schema.get("enum", ()))
            demanded.update((place, f"needs {name}") for name in schema.get("required", ()))
        for name, inner in schema.get("properties", {}).items():
            walk(inner, f"{place}.{name}", sent=sent)
        if isinstance(schema.get("items"), dict):
            walk(schema["items"], f"{place}[]", sent=sent)

    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            offered.add(call := f"{method.upper()} {path}")
            for parameter in operation.get("parameters", ()):
                walk(parameter["schema"], f"{call} ?{parameter['name']}", sent=True)
                if parameter.get("required"):
                    demanded.add((call, f"needs {parameter['name']}"))
            for media_type, body in operation.get("requestBody", {}).get("content", {}).items():
                walk(body["schema"], f"{call} < {media_type}", sent=True)
            for status, reply in operation["responses"].items():
                offered.add(f"{call} > {status}")
                for media_type, body in reply.get("content", {}).items():
                    walk(body.get("schema", {}), f"{call} > {status} {media_type}", sent=False)
    return offered, demanded


def command_outputs(record):
    runs = {
        "climate": ["--air", "20", "--rh", "50", "--surface", "18"],
        "pulloff": [EXAMPLES / "files/pull-offs.csv", "--rules", "sia166", "--kind", "strip"],
        "design": [EXAMPLES / "cases/sia166-beam.toml", "--range", "--remedies"],
        "logger": [EXAMPLES / "files/cure-log.csv"],
        "verify": [record],
    }
    return {
        name: json.loads(_printed([name, *map(str, runs[name]), "--json"]))
        for name in cli.STANDALONE_COMMANDS
    }


def json_terms(value, place=""):
    if isinstance(value, dict):
        return {term for name, inner in value.items() for term in json_terms(inner, f"{place}.{name}")} | {
            place
        }
    if isinstance(value, list):
        return {term for inner in value for term in json_terms(inner, f"{place}[]")} | {place}
    kind = {int: "number", float: "number", str: "text", bool: "boolean"}.get(type(value))
    return {place, f"{place} is {kind}"} if kind else {place}


def program_terms():
    """Flags, pages, and the functions and classes of the libraries and of the services that users call."""
    offered, demanded = {*_flags(), *_routes(get_resolver())}, set()
    for name, thing in _public_things():
        offered.add(name)
        if inspect.isclass(thing):
            fields = (*getattr(thing, "model_fields", ()), *getattr(thing, "__dataclass_fields__", ()))
            offered.update(f"{name}.{member}" for member in (*vars(thing), *fields) if _is_ours(member))
        elif callable(thing):
            for index, parameter in enumerate(inspect.signature(thing).parameters.values()):
                position = "" if parameter.kind == parameter.KEYWORD_ONLY else f" at {index}"
                offered.add(f"{name}({parameter.name}{position})")
                if parameter.default is parameter.empty and "VAR" not in parameter.kind.name:
                    demanded.add((name, f"needs {parameter.name}"))
    return offered, demanded


def breaks(released, current):
    (was_offered, was_demanded), (offered, demanded) = released, current
    added = (f"{place} now {demand}" for place, demand in demanded - was_demanded if place in was_offered)
    return sorted([*(f"gone: {term}" for term in was_offered - offered), *added])


def _printed(arguments):
    with redirect_stdout(io.StringIO()) as output, suppress(SystemExit):
        cli.main(arguments)
    return output.getvalue()


def _flags():
    helps = {name: _printed([name, "--help"]) for name in cli.STANDALONE_COMMANDS}
    for name in (name for name, app in get_commands().items() if app == "qc"):
        helps[name] = load_command_class("qc", name).create_parser("pastille", name).format_help()
    for name, text in helps.items():
        yield f"pastille {name}"
        yield from (
            f"pastille {name} {flag}" for flag in re.findall(r"^  (?:-\w\W+)?(--[\w-]+)", text, re.MULTILINE)
        )


def _routes(resolver, prefix="/"):
    for route in resolver.url_patterns:
        path = prefix + re.sub(r"<[^>]*>", "<>", str(route.pattern))
        if not isinstance(route, URLResolver):
            yield f"page {path}"
        elif route.namespace != "api":
            yield from _routes(route, path)


def _public_things():
    for library in map(import_module, LIBRARIES):
        yield from ((f"{library.__name__}.{name}", getattr(library, name)) for name in library.__all__)
    for found in pkgutil.walk_packages(qc.services.__path__, "qc.services."):
        for name, function in inspect.getmembers(import_module(found.name), inspect.isfunction):
            user = inspect.signature(function).parameters.get("user")
            if (
                function.__module__ == found.name
                and name[0] != "_"
                and user
                and user.kind == user.KEYWORD_ONLY
            ):
                yield f"{found.name}.{name}", function


def _is_ours(member):
    return not member.startswith(("_", "model_"))
