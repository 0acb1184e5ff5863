"""Writes SymPy's objects as exact text. Its own printer rounds floats, and has names that clash."""

from collections.abc import Callable
from typing import Any

from ._loaded import loaded

Spell = Callable[[Any], str]

# Errors quote the text, so numbers below this are written in decimal.
_READABLE = 10**18
_CONSTANTS = {"ImaginaryUnit": "I", "Pi": "pi", "Exp1": "e", "GoldenRatio": "((1 + sqrt(5))/2)"}
_FUNCTIONS = {
    "exp": "exp({0})",
    "log": "log({0})",
    "sin": "sin({0})",
    "cos": "cos({0})",
    "tan": "(sin({0})/cos({0}))",
    "sinh": "((exp({0}) - exp(-({0})))/2)",
    "cosh": "((exp({0}) + exp(-({0})))/2)",
}


def is_sympy(value: object) -> bool:
    basic = loaded("sympy", "Basic")
    return basic is not None and isinstance(value, basic)


def is_gaussian(value: Any) -> bool:
    """Whether it is made of numbers and I by sums and products alone."""
    if value.is_Add or value.is_Mul:
        return all(map(is_gaussian, value.args))
    return bool(value.is_Number) or type(value).__name__ == "ImaginaryUnit"


def constant(value: Any, number: Spell) -> str:
    if value.free_symbols:
        raise ValueError(f"it depends on {_names(value)}, and must be a number")
    return expression(value, number)


def expression(value: Any, number: Spell) -> str:
    """An expression or an equation, with x for its one symbol. `number` writes its numbers."""
    try:
        if len(value.free_symbols) > 1:
            raise ValueError(f"there must be one variable, but there are {_names(value)}")
        if value.is_Equality:
            return f"{_factor(value.lhs, number)} - {_factor(value.rhs, number)}"
        return number(value) if value.is_Number else _sum(value, number)
    except RecursionError:
        raise ValueError("the expression is nested too deeply; expand it first") from None


def coefficients(poly: Any, most: int) -> list[Any] | None:
    """Those of a `Poly`, or `None` if it is better read as an expression."""
    if poly.domain.characteristic():
        raise ValueError(f"a polynomial over {poly.domain} has no complex roots")
    if not poly.is_univariate:
        return None
    if not poly.gen.is_Symbol:
        # SymPy's own roots of it are values of the generator, and those of its expression are not.
        raise ValueError(
            f"the Poly is in {poly.gen}, not in a symbol; pass as_expr() or all_coeffs()"
        )
    if poly.degree() > most:
        raise ValueError(f"the degree is above the limit of {most}")
    return list(poly.all_coeffs())


def _names(value: Any) -> str:
    return ", ".join(sorted(map(str, value.free_symbols)))


def _sum(node: Any, number: Spell) -> str:
    return " + ".join(_product(term, number) for term in (node.args if node.is_Add else [node]))


def _product(node: Any, number: Spell) -> str:
    return "*".join(_factor(factor, number) for factor in (node.args if node.is_Mul else [node]))


def _factor(node: Any, number: Spell) -> str:
    name = type(node).__name__
    # A function that the user named `sin` is not the sine.
    is_own = type(node).__module__ is not None and type(node).__module__.startswith("sympy.")
    if node.is_Symbol and node.is_commutative:
        return "x"
    if node.is_Rational and max(abs(node.p), node.q) < _READABLE:
        return f"({node.p})" if node.is_Integer else f"({node.p}/{node.q})"
    if node.is_Number:
        return f"({number(node)})"
    if node.is_Add or node.is_Mul:
        return f"({_sum(node, number)})"
    if node.is_Pow:
        return f"({_factor(node.base, number)}^{_factor(node.exp, number)})"
    if is_own and name in _CONSTANTS:
        return _CONSTANTS[name]
    if is_own and name in _FUNCTIONS and len(node.args) == 1:
        return _FUNCTIONS[name].format(_sum(node.args[0], number))
    if is_own and name == "AlgebraicNumber":
        return _factor(node.as_expr(), number)
    raise ValueError(f"SymPy's {name} cannot be read as part of a polynomial")
