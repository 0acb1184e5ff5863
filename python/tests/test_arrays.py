"""`roots` and `eigvals`."""

from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import scipy.sparse
import sympy as sp
from numpy.testing import assert_array_equal

import rootflow


def by_flint(coefficients):
    """FLINT's balls at 300 bits, rounded to doubles."""
    exact = flint.fmpq_poly([flint.fmpq(*float(c).as_integer_ratio()) for c in coefficients[::-1]])
    with flint.ctx.workprec(300):
        return np.sort([complex(z) for z, times in exact.complex_roots() for _ in range(times)])


def test_rows_are_correctly_rounded_on_any_number_of_threads():
    rows = np.random.default_rng(1).standard_normal((200, 11))
    found = rootflow.roots(rows)
    assert found.dtype == np.complex128 and found.flags.writeable
    assert_array_equal(np.sort(found), [by_flint(row) for row in rows])
    assert_array_equal(rootflow.roots(np.asfortranarray(rows), threads=3), found)
    assert_array_equal(rootflow.roots(rows[:, ::-1], ascending=True, threads=1), found)
    assert_array_equal(rootflow.roots(rows[7].tolist(), arithmetic="mpc"), found[7])


@pytest.mark.parametrize("degree", [2, 5, 12, 20, 45])
def test_hard_polynomials_are_correctly_rounded(degree):
    rng = np.random.default_rng(degree)
    for p in (
        np.poly(np.arange(1.0, degree + 1)),
        np.poly(1 + 1e-3 * rng.standard_normal(degree)),
        rng.standard_normal(degree + 1) * 10.0 ** rng.integers(-30, 30, degree + 1),
    ):
        assert_array_equal(np.sort(rootflow.roots(p)), by_flint(p))


def test_ties_zeros_and_multiplicities():
    assert rootflow.roots([1, -(2**53 + 1)]).tolist() == [2.0**53]
    assert rootflow.roots([1, -(2**53 + 3)]).tolist() == [2.0**53 + 4]
    assert rootflow.roots([1 - 2.0**-53, -1]).tolist() == [1 + 2.0**-52]
    assert rootflow.roots([1, 0, 2, 0, 1, 0]).tolist() == [0, -1j, -1j, 1j, 1j]
    assert rootflow.roots([5]).shape == (0,)


def test_a_root_beyond_the_doubles_is_warned_of():
    with pytest.warns(RuntimeWarning, match="infinity"):
        assert rootflow.roots([1e-300, -1e300]).tolist() == [np.inf]
    with pytest.warns(RuntimeWarning, match="rounds to 0"):
        assert rootflow.solve([1e300, -1e-300]).to_numpy().tolist() == [0]


def test_a_bad_coefficient_has_its_index_in_the_order_given():
    with pytest.raises(ValueError, match="index 1"):
        rootflow.roots([1, np.nan, 2, 3], ascending=True)


def test_rows_of_any_numbers_and_shapes():
    rows = [[3, Fraction(-1, 2)], [1, -(10**17) - 9], [0, 1]]
    assert_array_equal(rootflow.roots(rows), [[1 / 6], [1e17 + 16], [np.nan]])
    assert rootflow.roots(np.ones((0, 4))).shape == (0, 3)
    with pytest.warns(rootflow.InputWarning, match="column"):
        assert rootflow.roots(np.ones((4, 1))).shape == (4, 0)


@pytest.mark.parametrize("bad", [0, np.nan])
def test_the_first_bad_row_is_named(bad):
    rows = np.ones((50, 3))
    rows[[17, 18, 40]] = bad
    with pytest.raises(ValueError, match="row 17: "):
        rootflow.roots(rows, threads=4)


def test_defective_eigenvalues_are_exact_in_every_form():
    mix = sp.Matrix(4, 4, lambda i, j: min(i, j) + 1)
    jordan = sp.diag(sp.Matrix.jordan_block(3, 2), -7)
    matrix = mix * jordan * mix.inv()
    dense = np.array(matrix, dtype=float)
    sparse = scipy.sparse.csr_array(dense), scipy.sparse.coo_matrix(dense)
    for a in matrix, matrix.tolist(), dense, dense.astype(int), *sparse:
        assert rootflow.eigvals(a).tolist() == [-7, 2, 2, 2]
    assert rootflow.eigvals([dense, 2j * dense])[1].tolist() == [4j, 4j, 4j, -14j]


def test_entries_are_exact():
    big = 10**17
    assert rootflow.eigvals([[big + 1, big], [-big, 1 - big]]).tolist() == [1, 1]
    assert rootflow.eigvals(sp.Matrix([[0, sp.sqrt(2)], [sp.sqrt(8), 0]])).tolist() == [-2, 2]
    assert rootflow.eigvals([[mpmath.pi]]).tolist() == [np.pi]
    assert rootflow.eigvals(sp.Matrix([[1 + sp.I / 3]])).tolist() == [1 + 1j / 3]
    assert rootflow.eigvals("[0.1 0.1; -0.1 0.3]").tolist() == [0.2, 0.2]
    assert rootflow.eigvals(np.zeros((2, 2))).tolist() == [0, 0]
    assert rootflow.eigvals(np.zeros((0, 0))).shape == (0,)


@pytest.mark.parametrize(
    ("a", "cause"),
    [
        ([1, 2], "square"),
        (np.ones((2, 3)), "square"),
        (np.ones((0, 2, 3)), "square"),
        ([[np.nan]], "NaN"),
        (scipy.sparse.eye(10**5), "limit"),
    ],
)
def test_a_bad_matrix_names_its_cause(a, cause):
    with pytest.raises(ValueError, match=cause):
        rootflow.eigvals(a)
