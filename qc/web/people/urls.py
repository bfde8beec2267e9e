from django.urls import path

from qc.web.people import account, administration, links, team

urlpatterns = [
    path("setup/<str:token>/", links.setup, name="setup"),
    path("join/<str:token>/", links.join, name="join"),
    path("password/", links.forgotten, name="password-forgotten"),
    path("password/<str:token>/", links.reset, name="password-reset"),
    path("account/", account.details, name="account"),
    path("account/password/", account.password, name="account-password"),
    path("account/two-step/", account.totp, name="account-totp"),
    path("account/tokens/", account.api_tokens, name="account-tokens"),
    path("account/tokens/<int:pk>/revoke/", account.revoke_token, name="token-revoke"),
    path("projects/<int:pk>/team/", team.team, name="team"),
    path("members/<int:pk>/role/", team.set_role, name="member-role"),
    path("members/<int:pk>/remove/", team.remove, name="member-remove"),
    path("invitations/<int:pk>/revoke/", team.revoke_invitation, name="invitation-revoke"),
    path("accounts/", administration.accounts, name="accounts"),
    path("accounts/new/", administration.new_account, name="account-new"),
    path("accounts/<int:pk>/", administration.manage, name="account-manage"),
    path("abandoned-sites/<int:pk>/engineer/", administration.appoint_engineer, name="engineer-appoint"),
    path("company/", administration.company, name="company"),
    path("company/logo/", administration.logo, name="company-logo"),
]
