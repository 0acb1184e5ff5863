"""The results of `solve` and of the other commands."""

import decimal
import json
import math
import pickle
from fractions import Fraction
from xml.etree import ElementTree

import mpmath
import numpy as np
import pytest

import rootflow
from rootflow.testing import assert_roots


def holds_root_of_two(root, digits):
    centre, radius = Fraction(root.re), Fraction(root.radius)
    return (centre - radius) ** 2 <= 2 <= (centre + radius) ** 2 and radius * 10**digits <= centre


def test_no_conversion_loses_digits_to_a_global_precision():
    with mpmath.workdps(5), decimal.localcontext() as context:
        context.prec = 3
        context.traps[decimal.Inexact] = True
        solution = rootflow.solve("(x^2 - 2)^2 (x^2 + 3)", 5000)
        converted, doubles = solution.to_mpmath(), solution.to_numpy()
        assert (mpmath.mp.dps, context.prec) == (5, 3)
    assert holds_root_of_two(solution.roots[1], 5000)
    with mpmath.workdps(5010):
        a, b = mpmath.sqrt(2), mpmath.sqrt(-3)
        exact = [-a, -a, a, a, -b, b]
        assert mpmath.norm(mpmath.matrix(converted) - mpmath.matrix(exact)) < mpmath.mpf("1e-4999")
        assert doubles.tolist() == [complex(z) for z in exact]


def test_to_numpy_rounds_the_root_and_not_its_centre():
    above_a_tie = 1 + Fraction(1, 2**53) + Fraction(1, 3**200)
    assert rootflow.solve([1, -above_a_tie]).to_numpy().tolist() == [1 + 2.0**-52]


def test_refinement_needs_no_search():
    coarse = rootflow.solve("(x^2 - 2)(x^3 - x + 5)", 5)
    fine = coarse.refine(300)
    assert (coarse.digits, fine.digits) == (5, 300)
    assert holds_root_of_two(fine.roots[2], 300)
    assert fine.stats.split()[:2] == ["legs", "0"] != coarse.stats.split()[:2]


def test_the_keywords_reach_the_solver():
    solution = rootflow.solve(
        "(x - 1)(x^2 - 6x + 25)", region="upper-half-plane", round="f32", condition=True, polar=True
    )
    one, upper = solution.roots
    assert solution.count == rootflow.Count(inside=1, on_boundary=1, outside=1)
    assert (one.location, upper.location, upper.rounded) == ("on_boundary", "inside", 3 + 4j)
    assert (upper.modulus.value, float(upper.angle)) == (5, math.atan2(4, 3))
    assert one.condition == pytest.approx(decimal.Decimal(64) / 20)
    (cluster,) = rootflow.solve([1, -2, 1.000001], uncertainty=1e-3).roots
    assert (cluster.multiplicity, cluster.is_isolated) == (2, False)
    for start in [1.4, -1.4], "1.4, -1.4", rootflow.solve("x^2 - 2", 5):
        assert holds_root_of_two(rootflow.solve("x^2 - 2", start=start).roots[1], 30)


def test_a_run_that_cannot_certify_carries_its_estimates():
    with pytest.raises(rootflow.NotCertifiedError, match="not certified") as caught:
        rootflow.solve("(x - 1)(x - 3)^2", region="unit-disc", uncertainty="1e-9")
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.obstacle == "undecided"
    assert [(complex(z), z.multiplicity) for z in error.estimates] == [(1, 1), (3, 2)]


def test_results_pickle():
    solution = rootflow.solve("(x^2 - 2)(x^2 + 1)", 40)
    copy = pickle.loads(pickle.dumps(solution))
    assert (copy, copy.roots, str(copy)) == (solution, solution.roots, str(solution))
    assert copy.format("csv") == solution.format("csv")
    assert holds_root_of_two(pickle.loads(pickle.dumps(copy)).refine(100).roots[1], 100)
    for result in (
        rootflow.count("x", "real"),
        rootflow.check("x - 1", [1.1]),
        rootflow.verify(solution),
        rootflow.gauss("hermite", 4),
        rootflow.flow("x^2 - 2", 5),
    ):
        assert pickle.loads(pickle.dumps(result)) == result


def test_a_notebook_gets_a_table_and_a_picture():
    for result, rows in (
        (rootflow.solve("x^3 - 2", plot=True), 3),
        (rootflow.gauss("hermite", 4), 4),
    ):
        page = ElementTree.fromstring(result._repr_html_())
        assert len(page.findall("table/tbody/tr")) == rows
        assert page.find("{*}svg") is not None


def test_a_verdict_is_true_when_proved(tmp_path):
    solution = rootflow.solve("x^2 - 2")
    path, parsed = tmp_path / "proof.json", json.loads(solution.to_json())
    path.write_text(solution.to_json())
    assert all(rootflow.verify(c, [1, 0, -2]) for c in (solution, path, parsed, path.read_text()))
    other = rootflow.verify(solution, "x^2 - 3")
    assert (bool(other), other.claim) == (False, "polynomial")
    parsed["roots"][0]["re"] = "-1.5"
    assert not rootflow.verify(parsed)
    with pytest.raises(ValueError, match="certificate"):
        rootflow.verify("[]")


def test_grades():
    report = rootflow.check("(x - 1)(x - 2)(x - 3)", [1, 1 + 1e-9, 2.002], plot=True)
    assert [grade.status for grade in report.grades] == ["matched", "duplicated", "matched"]
    assert report.grades[0].correct_digits == math.inf
    assert 2.8 < report.grades[2].correct_digits <= 3.01
    assert not report and [root.re for root in report.missed] == [3]
    assert report.to_svg().startswith("<svg")
    assert rootflow.check("x^2 - 2", rootflow.solve("x^2 - 2", 50).to_mpmath()).meets(50)


def test_roots_and_estimates_serve_as_points():
    p = "(x^2 - 2)^2 (x^2 + x + 1)"
    assert rootflow.check(p, rootflow.solve(p, 50).roots).meets(50)
    assert rootflow.check("x - 1 + 2i", rootflow.flow("x - 1 + 2i").roots).meets(25)
    with pytest.raises(ValueError, match="one list"):
        rootflow.check("(x - 1)(x - 2)", [(1, 2)])


def test_assert_roots_shows_the_table():
    p = np.poly(np.arange(1.0, 16))
    assert_roots(p, np.roots(p), digits=3)
    with pytest.raises(AssertionError, match=r"(?s)to 14 digits.*error bound.*matched"):
        assert_roots(p, np.roots(p), digits=14)
    for wrong in [], [1.0], [1.0, 1.0], [1.0, np.nan], [1, -1, 0]:
        with pytest.raises(AssertionError):
            assert_roots([1, 0, -1], wrong)
    with pytest.raises(ValueError, match="NaN"):
        assert_roots([1, mpmath.nan], [1])


def test_a_gauss_rule_integrates_powers():
    nodes, weights = rootflow.gauss("laguerre", 6, 40, alpha=0.5).to_mpmath()
    with mpmath.workdps(50):
        integral = mpmath.fdot(weights, [x**11 for x in nodes])
        assert abs(integral / mpmath.gamma(12.5) - 1) < 1e-38
    for to, kind in (None, np.float64), ("f32", np.float32):
        rounded = rootflow.gauss("laguerre", 6, 3, alpha=0.5, round=to).to_numpy()
        assert np.array_equal(rounded, np.array([nodes, weights], float).astype(kind))
    with pytest.raises(ValueError, match="alpha"):
        rootflow.gauss("legendre", 3, alpha=1)


def test_the_flow_leads_from_its_starts_to_the_roots():
    found = rootflow.flow("x^2 + 1", 15, start=[1 + 1j, -1 - 2j], trajectory=True)
    assert np.allclose(found.to_numpy(), [-1j, 1j], rtol=0, atol=1e-14)
    assert [complex(path[0]) for path in found.paths] == [1 + 1j, -1 - 2j]
    assert (found.times[0], found.times[-1], len(found.times)) == (0, 1, len(found.paths[1]))
