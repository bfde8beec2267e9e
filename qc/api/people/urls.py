from django.urls import URLPattern, URLResolver, path
from rest_framework.routers import SimpleRouter

from qc.api.people import administration, entry, invitations, own

router = SimpleRouter()
router.register("tokens", own.TokenViewSet, "tokens")
router.register("invitations", invitations.InvitationViewSet, "invitations")
router.register("accounts", administration.AccountViewSet, "accounts")
router.register("abandoned-sites", administration.AbandonedSiteViewSet, "abandoned-sites")

urlpatterns: list[URLPattern | URLResolver] = [
    *router.urls,
    path("login/", entry.LoginView.as_view(), name="login"),
    path("setup/", entry.SetupView.as_view(), name="setup"),
    path("sign-up/", entry.SignUpView.as_view(), name="sign-up"),
    path("join/", entry.JoinView.as_view(), name="join"),
    path("password/forgotten/", entry.ForgottenView.as_view(), name="password-forgotten"),
    path("password/reset/", entry.ResetView.as_view(), name="password-reset"),
    path("me/", own.MeView.as_view(), name="me"),
    path("me/password/", own.PasswordView.as_view(), name="me-password"),
    path("me/totp/", own.TotpView.as_view(), name="me-totp"),
    path("me/totp/off/", own.TotpOffView.as_view(), name="me-totp-off"),
    path("company/", administration.CompanyView.as_view(), name="company"),
    path("company/logo/", administration.LogoView.as_view(), name="company-logo"),
]
