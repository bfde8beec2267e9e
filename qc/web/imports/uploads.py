"""Preview, questions and import, on one page.

The file stays in the browser's field and is sent again with each change: nothing is kept until the import.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.decorators import method_decorator
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from design.problems import InputError
from qc.imports.dialogue import Ambiguous, Dialogue, Question
from qc.models import Import, ImportKind, Project, User
from qc.services import audit, imports
from qc.services.access import Action, fetch
from qc.services.imports import Imported, Upload
from qc.web.imports.forms import LogForm, PullOffForm, UploadForm
from qc.web.imports.showing import account_context, elements_context, log_context, pull_off_context
from qc.web.pages import get_or_post, render_page, user_of

_ANSWER = "answer."

Previewed = tuple[Import | None, dict[str, Any]]


@dataclass(frozen=True)
class Importer:
    kind: ImportKind
    action: Action
    form: type[UploadForm]
    preview: Callable[[User, Project, Upload, dict[str, Any]], Previewed]
    store: Callable[[User, Project, Upload, dict[str, Any]], Imported]

    @method_decorator(get_or_post)
    def page(self, request: HttpRequest, pk: int) -> HttpResponse:
        project = fetch(user_of(request), Project, pk, self.action)
        context: dict[str, Any] = {"kind": self.kind, "found": f"imports/found_{self.kind.value}.html"}
        if request.method != "POST":
            context["form"] = self.form(project)
        else:
            context["form"] = form = self.form(project, request.POST, request.FILES)
            with timezone.override(project.clock):
                form.full_clean()
            if imported := self._read(request, project, form, context):
                return _to_the_import(request, imported)
        return render_page(request, "imports/upload.html", context, project=project, tab="imports")

    def _read(
        self, request: HttpRequest, project: Project, form: UploadForm, context: dict[str, Any]
    ) -> Imported | None:
        """Import the file if that is asked; else put its preview, a question or a refusal in the context."""
        if any(name in form.errors for name in form.needed):
            return None
        user, given, upload = user_of(request), form.cleaned_data, None
        try:
            upload = _with_answers(Upload.of(given["file"], {}), request, form)
            context["answers_for"] = _answers_for(upload, upload.dialogue.answers.get("sheet", ""))
            context["previewed"] = _what_is_previewed(upload, form)
            # What is imported is what was last shown, even if a field changed on the way to the button.
            if not form.errors and request.POST.get("import") == context["previewed"]:
                return self.store(user, project, upload, given)
            context["earlier"], shown = self.preview(user, project, upload, given)
            context |= shown | account_context(upload.dialogue.to_json()) | {"is_read": True}
        except Ambiguous as error:
            context["question"] = error.question
        except InputError as error:
            context["problems"] = error.problems
        if upload:
            context |= _answers_context(upload.dialogue, context.get("question"), form)
        return None


def _with_answers(upload: Upload, request: HttpRequest, form: UploadForm) -> Upload:
    """Answers hold for one file and one of its sheets: column 3 of another is another column."""
    posted = request.POST.dict().items()
    answers = {key.removeprefix(_ANSWER): value for key, value in posted if key.startswith(_ANSWER) and value}
    answered = request.POST.get("answers_for", "")
    if answered != _answers_for(upload, answers.get("sheet", "")):
        answers = {"sheet": answers.get("sheet", "")} if answered.startswith(upload.sha256) else {}
    answers |= {name: str(value) for name in form.answering if (value := form.cleaned_data.get(name))}
    upload.dialogue.answers = answers
    return upload


def _answers_for(upload: Upload, sheet: str) -> str:
    return f"{upload.sha256}:{sheet}"


def _what_is_previewed(upload: Upload, form: UploadForm) -> str:
    fields = {name: form[name].data for name in form.fields if name != "file"}
    return audit.digest([upload.sha256, {k: v for k, v in upload.dialogue.answers.items() if v}, fields])


def _answers_context(dialogue: Dialogue, asked: Question | None, form: UploadForm) -> dict[str, Any]:
    """What the file settled by itself is shown, and is an answer only once the user changes it."""
    shown = {*dialogue.settled, *([asked.id] if asked else [])}
    return {
        "settled": [
            (question, answer, bool(dialogue.answers.get(key)))
            for key, (question, answer) in dialogue.settled.items()
            if not form.cleaned_data.get(key)
        ],
        "carried": [
            (key, answer)
            for key, answer in dialogue.answers.items()
            if key not in shown and not form.cleaned_data.get(key)
        ],
    }


def _to_the_import(request: HttpRequest, imported: Imported) -> HttpResponse:
    if imported.is_new:
        messages.success(request, _("The file is imported."))
    else:
        messages.info(request, _("The site already had this file's values: none is added twice."))
    url = reverse("import", args=[imported.record.pk])
    return HttpResponseClientRedirect(url) if request.headers.get("HX-Request") else redirect(url)


def _preview_log(user: User, project: Project, upload: Upload, given: dict[str, Any]) -> Previewed:
    preview = imports.preview_log(
        user=user, project=project, upload=upload, elements=given.get("elements", ())
    )
    return preview.earlier, log_context(project, preview.log, preview.summary.to_json(), preview.judgements)


def _store_log(user: User, project: Project, upload: Upload, given: dict[str, Any]) -> Imported:
    return imports.import_log(user=user, project=project, upload=upload, elements=given["elements"])


def _preview_pull_offs(user: User, _project: Project, upload: Upload, given: dict[str, Any]) -> Previewed:
    preview = imports.preview_pull_offs(
        user=user, upload=upload, zone=given["zone"], purpose=given["purpose"]
    )
    return preview.earlier, pull_off_context(preview)


def _store_pull_offs(user: User, _project: Project, upload: Upload, given: dict[str, Any]) -> Imported:
    sheet = {name: given[name] for name in ("zone", "purpose", "measured_at", "instrument")}
    return imports.import_pull_offs(user=user, upload=upload, **sheet)


def _preview_elements(user: User, project: Project, upload: Upload, _given: dict[str, Any]) -> Previewed:
    preview = imports.preview_elements(user=user, project=project, upload=upload)
    return preview.earlier, elements_context([line.to_json() for line in preview.lines])


def _store_elements(user: User, project: Project, upload: Upload, _given: dict[str, Any]) -> Imported:
    return imports.import_elements(user=user, project=project, upload=upload)


log = Importer(ImportKind.LOG, Action.RECORD, LogForm, _preview_log, _store_log).page
pull_offs = Importer(
    ImportKind.PULLOFF, Action.RECORD, PullOffForm, _preview_pull_offs, _store_pull_offs
).page
elements = Importer(ImportKind.ELEMENTS, Action.MANAGE, UploadForm, _preview_elements, _store_elements).page
