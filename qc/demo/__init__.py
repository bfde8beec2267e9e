"""Sample sites, one for each rulebook, made by way of the real services. Everything in them is invented."""

from django.db import transaction
from django.test import override_settings

from qc.demo.crew import Cast
from qc.demo.sites import SITES
from qc.demo.story import tell
from qc.models import Installation, User

ACCOUNTS = {
    "applicator": "Applicateur",
    "engineer": "Ingénieur",
    "controller": "Contrôleur",
    "outsider": "Visiteur",
}


@transaction.atomic
def build_demo() -> None:
    """All or nothing, so that an interrupted demo is not taken for real data. Set its password next."""
    Installation(id=1, company="Entreprise de démonstration", is_demo=True).save()
    # Each approval asks for a password, and the real hash is slow on purpose.
    with override_settings(PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"]):
        users = {
            username: User.objects.create_user(
                username, first_name=role, last_name="(démo)", may_create_projects=username == "engineer"
            )
            for username, role in ACCOUNTS.items()
        }
        cast = Cast(users["engineer"], users["applicator"], users["controller"])
        cast.engineer.set_password(cast.password)
        cast.engineer.save(update_fields=["password"])
        for site in SITES:
            tell(site, cast)


def set_demo_password(password: str) -> None:
    for user in User.objects.filter(username__in=ACCOUNTS):
        user.set_password(password)
        user.save(update_fields=["password"])
