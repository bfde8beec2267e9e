"""Bracketed root finding."""

from collections.abc import Callable

from design.text import Text

_MAX_STEPS = 200


class SolverError(ArithmeticError):
    """No state was found, so there is no verdict."""

    def __init__(self, message: Text) -> None:
        self.message = message
        super().__init__(message.en)


class Overloaded(SolverError):
    """The section cannot carry the actions that it was asked to balance."""


def find_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-11) -> float:
    """Where `function` is zero, to `tolerance` times the bracket. `Overloaded` if it keeps one sign.

    Regula falsi with Anderson and Björck's scaling; every eighth step bisects, lest a kink stall it.
    """
    f_low, f_high = function(low), function(high)
    if f_low == 0 or f_high == 0:
        return low if f_low == 0 else high
    if f_low * f_high > 0:
        raise Overloaded(
            Text(
                "the section cannot balance these actions",
                "la section ne peut pas équilibrer ces sollicitations",
            )
        )
    width = tolerance * abs(high - low)
    residual = tolerance * 1e-3 * min(abs(f_low), abs(f_high))
    for step in range(1, _MAX_STEPS):
        guess = high - f_high * (high - low) / (f_high - f_low) if step % 8 else (low + high) / 2
        f_guess = function(guess)
        if f_guess != f_guess:
            break
        if abs(f_guess) <= residual or abs(high - low) <= width:
            return guess
        if f_guess * f_high < 0:
            low, f_low = high, f_high
        elif step % 8:
            scale = 1 - f_guess / f_high
            f_low *= scale if scale > 0.05 else 0.5
        high, f_high = guess, f_guess
    raise SolverError(Text("the section solver did not converge", "le calcul de la section n'a pas convergé"))
