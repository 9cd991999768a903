"""Run beside the programs, with CMDSTAN set. Given y = 1:4, mu is normal(5/3, sqrt(1/3))."""

import io
import logging
from typing import Callable

import numpy as np
from cmdstanpy import CmdStanModel, from_csv


def failure(call: Callable[[], object]) -> str:
    """Returns the message with which the call fails."""
    try:
        call()
    except (RuntimeError, ValueError) as error:
        return str(error)
    raise AssertionError("the call did not fail")


data = {"J": 4, "y": [1, 2, 3, 4]}
model = CmdStanModel(stan_file="groups.stan", cpp_options={"STAN_THREADS": True})
fit = model.sample(data, seed=1, chains=2, adapt_delta=0.9, metric="dense_e")
summary = fit.summary(percentiles=(16, 84))
assert abs(summary.loc["mu", "Mean"] - 5 / 3) < 0.08
assert abs(summary.loc["mu", "84%"] - np.percentile(fit.mu, 84)) < 1e-4
assert round(summary.loc["grid[1,2]", "Mean"]) == 12
assert fit.y_new.shape == (2000, 4)
assert "no problems detected" in fit.diagnose()
assert np.array_equal(from_csv(fit.runset.csv_files).mu, fit.mu)

apart = model.sample(data, seed=1, chains=2, force_one_process_per_chain=True)
assert np.array_equal(apart.draws(), fit.draws())

other = model.sample(
    data, seed=1, chains=2, inits=[{"mu": 0}, {"mu": 2}], thin=3, iter_sampling=100, save_warmup=True
)
assert other.draws().shape[:2] == (34, 2) and np.isfinite(other.mu).all()

derived = CmdStanModel(stan_file="derived.stan").generate_quantities(data, previous_fit=fit)
assert np.allclose(derived.gap, fit.theta[:, 1] - fit.mu, atol=1e-6)

dice = CmdStanModel(stan_file="dice.stan")
for fixed in (True, False):
    assert abs(dice.sample(seed=1, chains=2, fixed_param=fixed).die.mean() - 3.5) < 0.2

log = io.StringIO()
logging.getLogger("cmdstanpy").addHandler(logging.StreamHandler(log))
CmdStanModel(stan_file="improper.stan").sample(seed=1, chains=2)
assert "Curvet warns" in log.getvalue() and "lost" in log.getvalue()
assert "not optimize" in failure(lambda: model.optimize(data))
assert "J" in failure(lambda: model.sample({"J": 0, "y": []}))
