"""A linear mixed model with the POWER paper's random effects, fitted by maximum likelihood.

statsmodels' MixedLM loops over utterances in Python, which takes minutes at this size, and cannot cross utterances
with systems. So its GenericLikelihoodModel maximises the same likelihood, written for all utterances at once.
"""

import warnings
from typing import NamedTuple

import numpy as np
from statsmodels.base.model import GenericLikelihoodModel
from statsmodels.regression.linear_model import OLS

MOST_ITERATIONS = 1500


class Fit(NamedTuple):
    coefficients: np.ndarray
    standard_errors: np.ndarray
    log_likelihood: float
    parameters: int
    converged: bool


class _ProfiledLikelihood(GenericLikelihoodModel):
    """The parameters are the Cholesky factor of each utterance's intercept and slope, and the spread of the
    systems' intercepts, all relative to the residual's. Coefficients and residual are solved for exactly."""

    def __init__(
        self, y: np.ndarray, x: np.ndarray, slope: np.ndarray, utterance: np.ndarray, system: np.ndarray | None
    ) -> None:
        self._systems = 0 if system is None else int(system.max()) + 1
        dummies = [] if system is None else [np.eye(self._systems)[system]]
        columns, z = np.column_stack([*dummies, x, y]), np.column_stack([np.ones(len(y)), slope])
        self._gram, self._rows = columns.T @ columns, len(y)
        self._zz, self._zc = np.zeros((utterance.max() + 1, 2, 2)), np.zeros((utterance.max() + 1, 2, columns.shape[1]))
        np.add.at(self._zz, utterance, z[:, :, None] * z[:, None, :])
        np.add.at(self._zc, utterance, z[:, :, None] * columns[:, None, :])
        super().__init__(y, np.zeros((len(y), 3 + bool(self._systems))), hasconst=False)

    def solve(self, params: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
        """The coefficients, their covariance, and the log-likelihood."""
        factor = np.array([[params[0], 0], [params[1], params[2]]])
        inner = np.linalg.cholesky(np.eye(2) + factor.T @ self._zz @ factor)
        explained = np.linalg.solve(inner, factor.T @ self._zc).reshape(-1, len(self._gram))
        gram = self._gram - explained.T @ explained
        log_determinant = 2 * np.log(inner[:, [0, 1], [0, 1]]).sum()
        if n := self._systems:
            crossed = np.eye(n) + params[3] ** 2 * gram[:n, :n]
            gram = gram[n:, n:] - params[3] ** 2 * gram[n:, :n] @ np.linalg.solve(crossed, gram[:n, n:])
            log_determinant += np.linalg.slogdet(crossed)[1]
        inverse = np.linalg.inv(gram[:-1, :-1])
        coefficients = inverse @ gram[:-1, -1]
        variance = max(gram[-1, -1] - coefficients @ gram[:-1, -1], 1e-300) / self._rows
        log_likelihood = -0.5 * (self._rows * (np.log(2 * np.pi * variance) + 1) + log_determinant)
        return coefficients, variance * inverse, float(log_likelihood)

    def loglike(self, params: np.ndarray) -> float:
        return self.solve(params)[2]


def fit(y: np.ndarray, x: np.ndarray, slope: np.ndarray, utterance: np.ndarray, system: np.ndarray | None) -> Fit:
    """`system` numbers each row's system, for a random intercept; None leaves that out."""
    spread = slope.std() or 1
    model = _ProfiledLikelihood(y, x, slope / spread, utterance, system)
    start = np.array([1, 0, 0.5, 0.3][: model.exog.shape[1]])
    try:
        with warnings.catch_warnings(action="ignore"):  # the caller reports a failure in its own words
            result = model.fit(
                start, method="nm", maxiter=MOST_ITERATIONS, xtol=1e-5, ftol=1e-10, disp=False, skip_hessian=True
            )
            coefficients, covariance, log_likelihood = model.solve(result.params)
            errors = np.sqrt(np.diag(covariance))
    except np.linalg.LinAlgError:
        return Fit(np.zeros(x.shape[1]), np.zeros(x.shape[1]), 0, 0, False)
    converged = bool(
        result.mle_retvals["converged"] and np.isfinite(errors).all() and np.abs(result.params).max() < 1e4
    )
    return Fit(coefficients, errors, log_likelihood, x.shape[1] + len(start) + 1, converged)


def fit_without_random_effects(y: np.ndarray, x: np.ndarray) -> Fit:
    with warnings.catch_warnings(action="ignore"):
        result = OLS(y, x).fit()
        return Fit(result.params, result.bse, float(result.llf), x.shape[1] + 1, bool(np.isfinite(result.llf)))
