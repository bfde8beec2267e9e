import pyotp
from playwright.sync_api import expect

from qc.models import User
from qc.services.access import role_of
from qc.services.first_account import setup_link
from tests.browser import PATIENCE_MS, serious_violations
from tests.people.doings import NEW_PASSWORD, bearer, logged_in, path_of, picture
from tests.site import PASSWORD, fresh


def send(page, button, **fields):
    form = page.locator("main form", has=page.get_by_role("button", name=button, exact=True))
    for name, value in fields.items():
        form.locator(f"[name={name}]").fill(value)
    with page.expect_navigation():
        form.get_by_role("button", name=button, exact=True).click()


def test_from_an_empty_installation_to_a_letterhead(browse):
    page = browse(None, "/")
    expect(page.get_by_text("pastille account setup")).to_be_visible()
    assert serious_violations(page) == []

    page.goto(path_of(setup_link()))
    assert serious_violations(page) == []
    send(page, "Create the account", last_name="Owner", username="owner", password=PASSWORD, again=PASSWORD)
    page.get_by_role("link", name="Owner").click()
    page.get_by_role("link", name="Letterhead").click()
    page.set_input_files(
        "[name=logo]", {"name": "a.png", "mimeType": "image/png", "buffer": picture().read()}
    )
    send(page, "Save", company="Example SA")

    expect(page.get_by_alt_text("Logo")).to_have_js_property("naturalWidth", 300)
    assert serious_violations(page) == []


def test_an_engineer_invites_changes_a_role_and_removes_access(browse, engineer, project):
    desk = browse(
        engineer, f"/projects/{project.pk}/team/", permissions=["clipboard-read", "clipboard-write"]
    )
    desk.select_option("#id_role", "controller")
    send(desk, "Make the link", name="The inspector")
    desk.get_by_role("button", name="Copy").click()
    expect(desk.get_by_role("button", name="Copied")).to_be_visible()
    assert serious_violations(desk) == []

    guest = browse(None, path_of(desk.evaluate("navigator.clipboard.readText()")))
    assert serious_violations(guest) == []
    send(
        guest,
        "Create the account and join",
        last_name="Guest",
        username="guest",
        password=PASSWORD,
        again=PASSWORD,
    )
    member = User.objects.get(username="guest")
    assert role_of(member, project.pk) == "controller"

    desk.get_by_role("link", name="Team").click()
    row = desk.get_by_role("row", name="Guest")
    row.get_by_role("combobox").select_option("applicator")
    row.get_by_role("button", name="Change the role").click()
    expect(desk.get_by_text("Guest now has the role “Applicator”")).to_be_visible()
    desk.once("dialog", lambda question: question.accept())
    row.get_by_role("button", name="Remove access").click()
    expect(desk.get_by_text("Guest no longer has access")).to_be_visible()
    assert guest.goto(f"/projects/{project.pk}/team/").status == 404


def test_a_user_makes_and_revokes_a_token_and_turns_on_two_steps(browse, engineer):
    page = browse(engineer, "/account/")
    assert serious_violations(page) == []
    page.get_by_role("link", name="API tokens").click()
    send(page, "Make the token", name="Nightly export", password=PASSWORD)
    program = bearer(page.inner_text("#secret"))
    assert (logged_in(program), serious_violations(page)) == ("engineer", [])
    page.once("dialog", lambda question: question.accept())
    send(page, "Revoke")
    assert logged_in(program) is None

    page.get_by_role("link", name="Two-step verification").click()
    phone = pyotp.TOTP(page.inner_text("#key").replace(" ", ""))
    send(page, "Turn it on", code="12345", password=PASSWORD)
    assert serious_violations(page) == []
    send(page, "Turn it on", code=phone.now(), password=PASSWORD)
    page.get_by_role("button", name="Log out").click()
    send(page, "Log in", username="engineer", password=PASSWORD)
    send(page, "Log in", code=phone.generate_otp(fresh(engineer).totp_step + 1))
    expect(page.get_by_role("button", name="Log out")).to_be_visible()


def test_an_administrator_hands_over_a_reset_link(browse, administrator, engineer):
    page = browse(administrator, "/accounts/")
    send(page, "Search", q="engi")
    assert serious_violations(page) == []
    page.get_by_role("link", name="engineer").click()
    assert serious_violations(page) == []
    send(page, "Make a reset link", password=PASSWORD)

    owner = browse(None, path_of(page.inner_text("#secret")))
    send(owner, "Save", new_password=NEW_PASSWORD, again=NEW_PASSWORD)
    send(owner, "Log in", username="engineer", password=NEW_PASSWORD)
    expect(owner.get_by_role("button", name="Log out")).to_be_visible()


def test_the_api_reference_works_under_the_csp_from_this_origin_alone(browse, engineer, live_server):
    page, asked = browse(engineer, "/healthz"), []
    page.on("request", lambda request: asked.append(request.url))

    page.goto("/api/v1/docs/#/me/me_retrieve")
    # The server first writes out the whole OpenAPI document, which is slow on a busy machine.
    page.get_by_role("button", name="Try it out").click(timeout=5 * PATIENCE_MS)
    page.get_by_role("button", name="Execute").click()

    expect(page.locator(".live-responses-table")).to_contain_text("engineer@example.org")
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []
