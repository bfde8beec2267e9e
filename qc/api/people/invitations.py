from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, SiteViewSet, Visible, parsed
from qc.models import Invitation, Project
from qc.services import invitations
from qc.services.access import Action, projects_where


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    project = Visible(queryset=Project.objects.all())

    class Meta:
        model = Invitation
        fields = ["id", "project", "name", "role", "invited_by", "created_at", "expires_at"]
        read_only_fields = ["invited_by", "created_at", "expires_at"]


class NewInvitationSerializer(Body):
    invitation = InvitationSerializer()
    link = serializers.CharField(help_text="Shown once. It serves one person.")


class InvitationViewSet(SiteViewSet[Invitation]):
    """The invitations that can still be accepted, for the engineers of their sites."""

    queryset = Invitation.objects.all()
    serializer_class = InvitationSerializer

    def get_queryset(self) -> QuerySet[Invitation]:
        rows = super().get_queryset().filter(pk__in=invitations.open_invitations().values("pk"))
        if self.action == "list" and self.user.is_authenticated:
            return rows.filter(project__in=projects_where(self.user, Action.MANAGE))
        return rows

    def get_object(self) -> Invitation:
        return self.row(Action.MANAGE)

    @extend_schema(responses={201: NewInvitationSerializer})
    def create(self, request: Request) -> Response:
        made = invitations.invite(user=self.user, **parsed(InvitationSerializer, request))
        return Response(NewInvitationSerializer(made).data, status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: str) -> Response:
        invitations.revoke_invitation(user=self.user, invitation=self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)
