from design.text import Text
from qc.models import Membership, Project, Role, User
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.errors import check_fields, conflict, refuse

NO_SUCH_ACCOUNT = Text(
    "No account has this user name. Invite the person with a link instead.",
    "Aucun compte ne porte cet identifiant. Invitez plutôt la personne par un lien.",
)
LAST_ENGINEER = Text(
    "A site needs an engineer: name another one first.",
    "Un chantier doit garder un ingénieur : nommez-en d'abord un autre.",
)


def set_member(*, user: User, project: Project, username: str, role: str) -> Membership:
    """Add an existing account to the site, or change its role."""
    with writing(user, project.pk, Action.MANAGE) as project:
        member = User.objects.filter(username=username.strip(), is_active=True).first()
        if member is None:
            refuse("username", NO_SUCH_ACCOUNT)
        return grant_role(project, actor=user, member=member, role=role)


def remove_member(*, user: User, membership: Membership) -> None:
    with writing(user, membership.project_id, Action.MANAGE) as project:
        _keep_an_engineer(project, leaving=membership.user)
        removed, _ = Membership.objects.filter(pk=membership.pk).delete()
        if removed:
            audit.log(
                project, user, "member.removed", membership.user.name, username=membership.user.username
            )


def grant_role(project: Project, *, actor: User, member: User, role: str) -> Membership:
    """For a caller that holds the project's lock and has authorised the change."""
    membership = Membership.objects.filter(project=project, user=member).first()
    if membership and membership.role == role:
        return membership
    action = "member.changed" if membership else "member.added"
    membership = membership or Membership(project=project, user=member)
    membership.role = role
    check_fields(membership)
    if role != Role.ENGINEER:
        _keep_an_engineer(project, leaving=member)
    membership.save()
    audit.log(project, actor, action, member.name, username=member.username, role=str(role))
    return membership


def _keep_an_engineer(project: Project, *, leaving: User) -> None:
    engineers = Membership.objects.filter(project=project, role=Role.ENGINEER)
    others = engineers.exclude(user=leaving).filter(user__is_active=True)
    if engineers.filter(user=leaving).exists() and not others.exists():
        conflict("last_engineer", LAST_ENGINEER)
