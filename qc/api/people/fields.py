from rest_framework import serializers

from qc.api.base import Body
from qc.models import User
from qc.services.accounts import DETAILS
from qc.services.administration import RIGHTS


def password_field(*, required: bool = True) -> serializers.CharField:
    return serializers.CharField(max_length=1000, trim_whitespace=False, required=required)


class ProofSerializer(Body):
    """The caller's own password, and their code if they use two-step verification."""

    password = password_field()
    code = serializers.CharField(max_length=20, allow_blank=True, required=False)


class DetailsSerializer(serializers.ModelSerializer[User]):
    class Meta:
        model = User
        fields = [*DETAILS]


class NamedSerializer(DetailsSerializer):
    username = serializers.CharField(max_length=150)

    class Meta:
        model = User
        fields = ["username", *DETAILS]


class AccountSerializer(serializers.ModelSerializer[User]):
    username = serializers.CharField()
    email = serializers.CharField(allow_blank=True)
    is_superuser = serializers.BooleanField(help_text="An administrator.")

    class Meta:
        model = User
        fields = ["id", "username", "name", *DETAILS, *RIGHTS, "uses_totp", "last_login"]
