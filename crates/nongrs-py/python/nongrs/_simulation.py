"""The method of `Code` that simulates a channel."""

import numbers
from collections.abc import Iterable
from typing import Any

from ._base import CodeBase
from ._containers import members
from ._native import Request
from ._results import Simulation


class Simulating(CodeBase):
    """Monte Carlo trials."""

    def simulate(
        self,
        *,
        trials: int,
        errors: int | Iterable[int] | None = None,
        symmetric: float | Iterable[float] | None = None,
        erasure_channel: float | Iterable[float] | None = None,
        erasures: int = 0,
        seed: int = 0,
        first_trial: int = 0,
        interleaved: int | None = None,
        radius: int | None = None,
        **options: Any,
    ) -> Simulation:
        """Sends random messages over one channel, and decodes as `decode` does.

        The channel makes exactly `errors` errors and `erasures` erasures, or is the q-ary
        `symmetric` one, or the `erasure_channel`. Each weight or probability gives a row. The
        results are those of `nongrs simulate` with the same seed. With `interleaved`, each trial
        is a block of so many words, as for `decode_block`.
        """
        given = dict(errors=errors, symmetric=symmetric, erasure_channel=erasure_channel)
        channels = [(name, levels) for name, levels in given.items() if levels is not None]
        if len(channels) != 1:
            raise TypeError("give exactly one of errors, symmetric and erasure_channel")
        if erasures and errors is None:
            raise TypeError("erasures go with errors only")
        if trials < 1:
            raise ValueError(f"trials is {trials}, but must be at least 1")

        name, levels = channels[0]
        several: Any = (
            [levels]
            if isinstance(levels, numbers.Real)
            else members(levels, f"a number or several for `{name}`")
        )
        counts = (erasures, first_trial, trials, seed)
        request = Request(radius, **options)
        rows = self._native.simulate(name, several, counts, interleaved, request)
        return Simulation(rows, {row["setup"]: self._native.description() for row in rows})
