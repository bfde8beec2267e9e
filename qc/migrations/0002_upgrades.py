from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models
from django.db.migrations.operations.base import Operation

MADE_BY = "The release, engine, catalogue and rulebook."
# Its sheets, assessments and log judgements name their rulebook already.
FIRST_RELEASE = {"release": "1.0.0", "engine": "1", "catalogue": 1}


def stamped(model: str, name: str, **options: Any) -> list[Operation]:
    """The rows found get their stamp as the column's first value, so that none is rewritten."""
    field = models.JSONField(default=FIRST_RELEASE, **options)
    later = migrations.AlterField(model, name, models.JSONField(default=dict, **options))
    return [
        migrations.AddField(model, name, field),
        migrations.SeparateDatabaseAndState(state_operations=[later]),
    ]


class Migration(migrations.Migration):
    dependencies = [
        ("qc", "0001_initial"),
    ]

    operations = [
        *stamped("assessment", "made_by", help_text=MADE_BY),
        *stamped("design", "made_by", help_text=MADE_BY),
        migrations.AddField(
            model_name="design",
            name="newer_facts",
            field=models.JSONField(null=True),
        ),
        *stamped("designrun", "made_by", help_text=MADE_BY),
        migrations.AddField(
            model_name="designrun",
            name="repeats",
            field=models.ForeignKey(
                help_text="The run of an earlier release whose every figure it confirms.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="qc.designrun",
            ),
        ),
        *stamped("logjudgement", "made_by", help_text=MADE_BY),
        *stamped("project", "judged_with", blank=True, help_text="What its results in force hold under."),
        *stamped("sheet", "made_by", help_text=MADE_BY),
        migrations.AlterField(
            model_name="notification",
            name="nonconformity",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="qc.nonconformity",
            ),
        ),
        migrations.CreateModel(
            name="Recheck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_by",
                    models.JSONField(default=dict, help_text="The release, engine, catalogue and rulebook."),
                ),
                ("key", models.CharField(help_text="Of the case and `made_by`.", max_length=64)),
                (
                    "report",
                    models.JSONField(help_text="Null when the case is now refused: see `error`.", null=True),
                ),
                (
                    "verdict",
                    models.CharField(
                        choices=[("pass", "Pass"), ("fail", "Fail"), ("incomplete", "Incomplete")],
                        max_length=12,
                    ),
                ),
                ("passing_range", models.JSONField(null=True)),
                ("error", models.JSONField(null=True)),
                ("checked_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.project"
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="design",
            name="recheck",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.recheck"
            ),
        ),
        migrations.AddField(
            model_name="designrun",
            name="recheck",
            field=models.ForeignKey(
                help_text="Its design's, at the time.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="qc.recheck",
            ),
        ),
        migrations.CreateModel(
            name="Rejudgement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_by",
                    models.JSONField(default=dict, help_text="The release, engine, catalogue and rulebook."),
                ),
                ("rulebook_version", models.CharField(max_length=20)),
                ("context", models.JSONField()),
                ("judgement", models.JSONField()),
                ("facts", models.JSONField()),
                (
                    "verdict",
                    models.CharField(
                        choices=[("pass", "Pass"), ("fail", "Fail"), ("incomplete", "Incomplete")],
                        max_length=12,
                    ),
                ),
                (
                    "earlier_verdict",
                    models.CharField(
                        choices=[("pass", "Pass"), ("fail", "Fail"), ("incomplete", "Incomplete")],
                        max_length=12,
                    ),
                ),
                ("judged_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.project"
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="rejudgements",
                        to="qc.sheet",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="sheet",
            name="rejudgement",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.rejudgement"
            ),
        ),
        migrations.CreateModel(
            name="Upgrade",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("before", models.JSONField(help_text="What had judged the site.")),
                ("after", models.JSONField()),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("finished_at", models.DateTimeField(null=True)),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("designs", "Designs"),
                            ("series", "Series"),
                            ("sheets", "Sheets"),
                            ("elements", "Elements"),
                        ],
                        default="designs",
                        max_length=12,
                    ),
                ),
                (
                    "cursor",
                    models.CharField(
                        blank=True, help_text="The id of the stage's last row done.", max_length=40
                    ),
                ),
                ("element_count", models.PositiveIntegerField(default=0)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.project"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="notification",
            name="upgrade",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.upgrade"
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="upgrade",
            field=models.ForeignKey(
                blank=True,
                help_text="While one is under way.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="qc.upgrade",
            ),
        ),
        migrations.CreateModel(
            name="UpgradeLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "exposure",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Already loaded"),
                            (1, "Had been cleared to load"),
                            (2, "Already bonded"),
                            (3, "Not bonded yet"),
                        ]
                    ),
                ),
                (
                    "before",
                    models.JSONField(
                        help_text="`verdict`, `hold_point`, `may_bond`, and the results in force."
                    ),
                ),
                ("after", models.JSONField(help_text="Null while the element is held.", null=True)),
                ("changed", models.BooleanField(default=False)),
                ("worse", models.BooleanField(default=False)),
                ("reasons", models.JSONField(default=list)),
                (
                    "errata",
                    models.JSONField(default=list, help_text="The ids of those that touch its results."),
                ),
                (
                    "element",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="upgrade_lines",
                        to="qc.element",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.project"
                    ),
                ),
                (
                    "upgrade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="lines", to="qc.upgrade"
                    ),
                ),
            ],
            options={
                "ordering": ["exposure", "-worse", "id"],
            },
        ),
        migrations.AddConstraint(
            model_name="recheck",
            constraint=models.UniqueConstraint(fields=("project", "key"), name="recheck_once"),
        ),
        migrations.AddConstraint(
            model_name="upgradeline",
            constraint=models.UniqueConstraint(fields=("upgrade", "element"), name="element_once_in_upgrade"),
        ),
    ]
