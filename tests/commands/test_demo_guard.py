import pytest
from django.core.management import CommandError, call_command

from qc.models import User


def test_the_demo_never_goes_beside_real_data(transactional_db, engineer):
    password = engineer.password

    with pytest.raises(CommandError, match="holds real data"):
        call_command("demo")

    assert list(User.objects.values_list("password", flat=True)) == [password]
