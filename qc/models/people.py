import hashlib
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

LANGUAGES: Any = settings.LANGUAGES


class User(AbstractUser):
    """A superuser manages accounts and the company's details, but sees only the sites they belong to."""

    language = models.CharField(_("language"), max_length=2, choices=LANGUAGES, default="fr")
    company = models.CharField(_("company"), max_length=200, blank=True)
    phone = models.CharField(_("telephone"), max_length=40, blank=True)
    may_create_projects = models.BooleanField(_("may create sites"), default=False)
    totp_secret = models.CharField(max_length=32, blank=True)
    # The 30-second step of the last code accepted, so that no code serves twice.
    totp_step = models.BigIntegerField(default=0)
    # Wrong passwords and codes in a row, and the time of the last.
    proof_attempts = models.PositiveIntegerField(default=0)
    proof_attempted_at = models.DateTimeField(null=True, blank=True)
    reset_mailed_at = models.DateTimeField(null=True, blank=True)

    @property
    def uses_totp(self) -> bool:
        return bool(self.totp_secret)

    @property
    def name(self) -> str:
        return self.get_full_name() or self.username


class Secret(models.Model):
    """A long random secret, shown once. Only its hash is kept."""

    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @staticmethod
    def digest_of(secret: str) -> str:
        return hashlib.sha256(secret.encode()).hexdigest()


class ApiToken(Secret):
    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    used_on = models.DateField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
