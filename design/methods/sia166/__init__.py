"""SIA 166:2024, Armatures collées."""

from design.methods import Method
from design.methods.sia166 import from_tests, on_concrete, on_steel, scope
from design.methods.sia166.case import SiaCase
from design.methods.sia166.proven_case import MasonryCase, TimberCase
from design.methods.sia166.steel_case import SteelCase
from design.text import Text

_TITLE = Text.same("SIA 166:2024")

METHODS = (
    Method("sia166", _TITLE, SiaCase, on_concrete.run, scope.ON_CONCRETE),
    Method("sia166", _TITLE, SteelCase, on_steel.run, on_steel.FIELD_OF_USE, ("steel",)),
    Method("sia166", _TITLE, TimberCase, from_tests.on_timber, from_tests.ON_TIMBER, ("timber",)),
    Method("sia166", _TITLE, MasonryCase, from_tests.on_masonry, from_tests.ON_MASONRY, ("masonry",)),
)
