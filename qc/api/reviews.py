"""What approving and returning a sheet take and give."""

from rest_framework import serializers

from qc.api.base import MAX_ID, Body
from qc.api.errors import ProblemSerializer
from qc.models import Review


def _ids() -> serializers.ListField:
    return serializers.ListField(
        child=serializers.IntegerField(min_value=0, max_value=MAX_ID), max_length=20_000
    )


class BasisSerializer(Body):
    content_hash = serializers.CharField(max_length=64)
    assessments = _ids()
    runs = _ids()
    nonconformities = _ids()


class ReviewStateSerializer(Body):
    basis = BasisSerializer(help_text="Read what it names, then send it back to approve.")
    obstacles = ProblemSerializer(many=True, help_text="Why the sheet cannot be approved now.")
    tests_to_confirm = serializers.ListField(child=serializers.CharField())


class ApprovalSerializer(Body):
    basis = BasisSerializer()
    password = serializers.CharField(max_length=1000, trim_whitespace=False)
    code = serializers.CharField(
        max_length=20, allow_blank=True, required=False, help_text="TOTP, if set up."
    )
    comment = serializers.CharField(max_length=10_000, allow_blank=True, required=False)
    confirmed_tests = serializers.ListField(child=serializers.CharField(max_length=20), required=False)


class CommentSerializer(Body):
    comment = serializers.CharField(max_length=10_000)


class ReviewSerializer(serializers.ModelSerializer[Review]):
    basis = BasisSerializer()
    confirmed_tests = serializers.ListField(child=serializers.CharField())
    record = serializers.IntegerField(source="record.pk", allow_null=True, default=None)

    class Meta:
        model = Review
        fields = [
            "sheet",
            "decision",
            "comment",
            "basis",
            "confirmed_tests",
            "reviewer",
            "reviewer_name",
            "at",
            "record",
        ]
