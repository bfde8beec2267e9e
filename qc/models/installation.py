from django.db import models
from django.utils.translation import gettext_lazy as _


class Installation(models.Model):
    """The company that runs this service. One row."""

    company = models.CharField(_("company"), max_length=200, blank=True)
    address = models.CharField(_("address"), max_length=300, blank=True)
    logo = models.ForeignKey("qc.StoredFile", models.PROTECT, null=True, blank=True, related_name="+")
    is_demo = models.BooleanField(default=False)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_installation")]

    @classmethod
    def current(cls) -> "Installation":
        return cls.objects.first() or cls(id=1)
