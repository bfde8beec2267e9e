"""The house colours."""

from design.verdict import Verdict

INK = "#16222e"
MUTED = "#566470"
ACCENT = "#0f5c6e"
PASS = "#1a7143"
FAIL = "#b3261e"
INCOMPLETE = "#8a5a00"
RULE = "#d5dbe0"
WASH = "#f2f5f7"
PAPER = "#ffffff"

VERDICT_COLOURS = {
    Verdict.PASS: PASS,
    Verdict.FAIL: FAIL,
    Verdict.INCOMPLETE: INCOMPLETE,
    Verdict.NOT_APPLICABLE: MUTED,
}
TINTS = {PASS: "#e6f3eb", FAIL: "#fbeae8", INCOMPLETE: "#fbf1dc", ACCENT: "#e2eff2", MUTED: WASH}
