"""SIA 166:2024, Armatures collées."""

from design.methods import Method
from design.methods.sia166 import on_concrete, scope
from design.methods.sia166.case import SiaCase
from design.text import Text

_TITLE = Text.same("SIA 166:2024")

METHODS = (Method("sia166", _TITLE, SiaCase, on_concrete.run, scope.ON_CONCRETE),)
