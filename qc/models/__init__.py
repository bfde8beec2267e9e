"""Tables and constraints, one module a noun. Only `qc.services` writes to them."""

from qc.models.audit import AuditEvent
from qc.models.base import Frozen, Outcome, ProjectRow
from qc.models.certificates import Calibration, Certificate, Instrument, InstrumentKind, Training
from qc.models.designs import Design, DesignRun, Recheck
from qc.models.elements import Element, HoldPoint, HoldPointChange
from qc.models.files import StoredFile
from qc.models.floor_plans import FloorPlan, Pin
from qc.models.imports import Import, ImportKind, LogJudgement
from qc.models.installation import Installation
from qc.models.invitations import Invitation
from qc.models.jobs import Job
from qc.models.nonconformities import Cause, NonConformity, NonConformityStep, Notification, Resolution, Step
from qc.models.people import ApiToken, User
from qc.models.photos import Photo, PhotoFile, PhotoUpload
from qc.models.projects import Membership, Project, Role
from qc.models.records import Dossier, Record, RecordState, RecordType, Seal, SealCertificate
from qc.models.reviews import Decision, Review
from qc.models.sheets import BatchUse, Rejudgement, Sheet, SheetConflict, SheetElement, SheetStatus
from qc.models.upgrades import Exposure, Upgrade, UpgradeLine, UpgradeStage
from qc.models.zones import Assessment, Standing, Zone, ZoneTest

__all__ = [
    "ApiToken",
    "Assessment",
    "AuditEvent",
    "BatchUse",
    "Calibration",
    "Cause",
    "Certificate",
    "Decision",
    "Design",
    "DesignRun",
    "Dossier",
    "Element",
    "Exposure",
    "FloorPlan",
    "Frozen",
    "HoldPoint",
    "HoldPointChange",
    "Import",
    "ImportKind",
    "Installation",
    "Instrument",
    "InstrumentKind",
    "Invitation",
    "Job",
    "LogJudgement",
    "Membership",
    "NonConformity",
    "NonConformityStep",
    "Notification",
    "Outcome",
    "Photo",
    "PhotoFile",
    "PhotoUpload",
    "Pin",
    "Project",
    "ProjectRow",
    "Recheck",
    "Record",
    "RecordState",
    "RecordType",
    "Rejudgement",
    "Resolution",
    "Review",
    "Role",
    "Seal",
    "SealCertificate",
    "Sheet",
    "SheetConflict",
    "SheetElement",
    "SheetStatus",
    "Standing",
    "Step",
    "StoredFile",
    "Training",
    "Upgrade",
    "UpgradeLine",
    "UpgradeStage",
    "User",
    "Zone",
    "ZoneTest",
]
