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

    @property
    def name(self) -> str:
        return self.get_full_name() or self.username


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True, blank=True)

    @staticmethod
    def digest_of(secret: str) -> str:
        return hashlib.sha256(secret.encode()).hexdigest()
