"""`{% load records %}`: what a list says of a document."""

from django import template

from qc.services import record_lists

register = template.Library()
for read in (
    record_lists.state_of,
    record_lists.title_of,
    record_lists.subject_of,
    record_lists.cause_of_delay,
):
    register.filter(read)
