from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, Document, SiteFilters, SiteViewSet, Visible, parsed
from qc.models import Membership, Project, Role
from qc.services import members, projects
from qc.services.access import Action


class ProjectSerializer(serializers.ModelSerializer[Project]):
    control_plan = Document(read_only=True)

    class Meta:
        model = Project
        fields = ["id", *projects.DETAILS, "control_plan", "created_at"]
        read_only_fields = ["created_at"]


class ControlPlanSerializer(Body):
    control_plan = Document()


class ProjectFilters(django_filters.FilterSet):  # type: ignore[misc]
    search = django_filters.CharFilter("name", "icontains")
    rulebook = django_filters.CharFilter()


class ProjectViewSet(SiteViewSet[Project]):
    """Sites. Whoever creates one is its first engineer."""

    queryset = Project.objects.all()
    serializer_class = ProjectSerializer
    filterset_class = ProjectFilters

    def create(self, request: Request) -> Response:
        projects.authorise_creation(self.user)
        return self.shown(
            projects.create_project(user=self.user, **parsed(ProjectSerializer, request)), created=True
        )

    def partial_update(self, request: Request, pk: str) -> Response:
        project = self.row(Action.MANAGE)
        details = parsed(ProjectSerializer, request, partial=True)
        return self.shown(projects.update_project(user=self.user, project=project, **details))

    @extend_schema(request=ControlPlanSerializer)
    @action(["put"], detail=True, url_path="control-plan")
    def control_plan(self, request: Request, pk: str) -> Response:
        """Replace the control plan. The rulebook's `plan_options` say what it may hold."""
        project = self.row(Action.MANAGE)
        plan = parsed(ControlPlanSerializer, request)["control_plan"]
        return self.shown(projects.set_control_plan(user=self.user, project=project, plan=plan))


class MemberSerializer(serializers.ModelSerializer[Membership]):
    project = Visible(queryset=Project.objects.all())
    user = serializers.IntegerField(source="user_id", read_only=True)
    username = serializers.CharField(source="user.username", max_length=150)
    name = serializers.CharField(source="user.name", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "project", "user", "username", "name", "role"]
        validators: list[Any] = []


class RoleSerializer(Body):
    role = serializers.ChoiceField(Role.choices)


class MemberFilters(SiteFilters):
    role = django_filters.ChoiceFilter(choices=Role.choices)


class MemberViewSet(SiteViewSet[Membership]):
    """Who belongs to a site, and in which role."""

    queryset = Membership.objects.select_related("user", "project")
    serializer_class = MemberSerializer
    filterset_class = MemberFilters

    def create(self, request: Request) -> Response:
        given = parsed(MemberSerializer, request)
        username = given.pop("user")["username"]
        return self.shown(members.set_member(user=self.user, username=username, **given), created=True)

    @extend_schema(request=RoleSerializer)
    def update(self, request: Request, pk: str) -> Response:
        member = self.row(Action.MANAGE)
        role = parsed(RoleSerializer, request)["role"]
        return self.shown(
            members.set_member(
                user=self.user, project=member.project, username=member.user.username, role=role
            )
        )

    def destroy(self, request: Request, pk: str) -> Response:
        members.remove_member(user=self.user, membership=self.row(Action.MANAGE))
        return Response(status=status.HTTP_204_NO_CONTENT)
