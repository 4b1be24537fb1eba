"""A Gymnasium environment in which the agent picks hosts and the engine routes.

Importing this module registers it as "vnekit/Embedding-v0".
"""

import operator
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, SupportsIndex, TypeAlias, cast

from vnekit import _core
from vnekit._arguments import PathLike, expect
from vnekit._inputs import load
from vnekit._result import Result
from vnekit._scenario import Scenario

try:
    import gymnasium
    import numpy as np
    from gymnasium import spaces
    from numpy.typing import NDArray
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("vnekit.gym needs Gymnasium; run: pip install gymnasium") from error

__all__ = ["EmbeddingEnv", "Observation", "Outcome"]

Observation: TypeAlias = dict[str, NDArray[Any]]


class Outcome(NamedTuple):
    """What became of a request; revenue and cost are 0 unless it was accepted."""

    request: str
    accepted: bool
    revenue: float
    cost: float
    lifetime: float
    reason: str


def _acceptance(outcome: Outcome) -> float:
    return outcome.accepted


def _revenue(outcome: Outcome) -> float:
    return outcome.revenue


def _timed_revenue(outcome: Outcome) -> float:
    if outcome.lifetime == np.inf:
        raise _core.InputError(f"request {outcome.request} never leaves; choose another reward")
    return outcome.revenue * outcome.lifetime


def _revenue_to_cost(outcome: Outcome) -> float:
    return outcome.revenue / outcome.cost if outcome.cost > 0 else outcome.accepted


_REWARDS = {
    "acceptance": _acceptance,
    "revenue": _revenue,
    "timed_revenue": _timed_revenue,
    "revenue_to_cost": _revenue_to_cost,
}


def _array_spaces(extents: list[int], resources: int) -> dict[str, gymnasium.Space[Any]]:
    """In the order in which the engine gives the arrays."""
    hosts, links, virtual_nodes, virtual_links = extents
    return {
        "hosts": spaces.Box(0, 1, (hosts, resources + 3)),
        "links": spaces.Box(0, 1, (links,)),
        "edges": spaces.Box(-1, hosts, (2, links), np.int64),
        "virtual_nodes": spaces.Box(0, 1, (virtual_nodes, resources + 4)),
        "virtual_links": spaces.Box(0, 1, (virtual_links,)),
        "virtual_edges": spaces.Box(-1, virtual_nodes, (2, virtual_links), np.int64),
        "action_mask": spaces.MultiBinary(hosts + 1),
    }


class EmbeddingEnv(gymnasium.Env[Observation, SupportsIndex]):
    """An episode is one online run of graph requests; a step places one virtual node.

    `traffic` is a scenario, several with the same resources, or anything that `vnekit.load` takes;
    a preset or recipe is drawn with the seeds 0 to `draws` - 1. Each reset picks one of them.

    An action is a host's position in the substrate. The last action refuses the request, and the
    mask offers it only where no host is left, or with `may_refuse`. `reward` is paid when a request
    is decided: "acceptance", "revenue", "timed_revenue", "revenue_to_cost" or a function of an
    `Outcome`.
    """

    def __init__(
        self,
        traffic: Scenario | PathLike | Iterable[Scenario] = "wx100",
        *,
        reward: str | Callable[[Outcome], float] = "revenue_to_cost",
        draws: int = 8,
        may_refuse: bool = False,
    ) -> None:
        if not callable(reward) and reward not in _REWARDS:
            raise _core.InputError(f"unknown reward {reward!r}; choose from {list(_REWARDS)}")
        self._reward = reward if callable(reward) else _REWARDS[reward]
        self._may_refuse = bool(may_refuse)
        self._scenarios = _scenarios_of(traffic, draws)
        each = [_core.extents_of(scenario._native) for scenario in self._scenarios]
        self._extents = [max(1, *extent) for extent in zip(*each, strict=True)]
        arrays = _array_spaces(self._extents, len(self._scenarios[0].substrate.resources))
        self._layout = [(name, space.shape or (), space.dtype) for name, space in arrays.items()]
        self.observation_space = cast("gymnasium.Space[Observation]", spaces.Dict(arrays))
        self.action_space = spaces.Discrete(self._extents[0] + 1)
        self._position = 0
        self._episode: _core.Episode | None = None
        self._actions: list[int] = []

    @property
    def scenario(self) -> Scenario:
        """The scenario of this episode."""
        return self._scenarios[self._position]

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Start an episode on a random scenario, or on that at `options["scenario"]`."""
        super().reset(seed=seed)
        count = len(self._scenarios)
        position = operator.index((options or {}).get("scenario", self.np_random.integers(count)))
        if not 0 <= position < count:
            raise _core.InputError(f"there is no scenario {position}; give 0 to {count - 1}")
        self._position = position
        self._episode, self._actions = self._new_episode(), []
        return self._observe(self._episode), {"scenario": self._position}

    def step(self, action: SupportsIndex) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Place the next virtual node. A masked host, or a link with no path, rejects the request.

        Once a request is decided, the info holds the fields of its `Outcome`.
        """
        episode, host = self._started(), operator.index(action)
        decided = episode.step(host)
        self._actions.append(host)
        if decided is None:
            return self._observe(episode), 0.0, False, False, {}
        outcome = Outcome(*decided)
        reward = float(self._reward(outcome))
        return self._observe(episode), reward, episode.done(), False, outcome._asdict()

    def action_masks(self) -> NDArray[np.bool_]:
        """The observation's "action_mask", under the name that masking learners look for."""
        return np.frombuffer(self._started().observe()[-1], np.bool_)

    def result(self) -> Result:
        """The finished episode, for `vnekit.verify`, `vnekit.report` and the rest."""
        return Result._of(self.scenario, self._started().result())

    def _new_episode(self) -> _core.Episode:
        return _core.new_episode(self.scenario._native, self._extents, self._may_refuse)

    def _started(self) -> _core.Episode:
        if self._episode is None:
            raise gymnasium.error.ResetNeeded("call reset() first")
        return self._episode

    def _observe(self, episode: _core.Episode) -> Observation:
        return {
            name: np.ndarray(shape, dtype, memory)
            for (name, shape, dtype), memory in zip(self._layout, episode.observe(), strict=True)
        }

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_episode": self._episode is not None, "_actions": self._actions[:]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._episode = self._new_episode() if state["_episode"] else None
        for action in self._actions:
            self._started().step(action)


def _scenarios_of(traffic: Scenario | PathLike | Iterable[Scenario], draws: int) -> list[Scenario]:
    if isinstance(traffic, Scenario):
        return [traffic]
    if isinstance(traffic, Iterable) and not isinstance(traffic, str):
        scenarios = [expect(scenario, Scenario) for scenario in traffic]
    else:
        count = draws if _core.is_generator_input(str(traffic)) else 1
        scenarios = [load(traffic, seed=seed) for seed in range(count)]
    if len({tuple(scenario.substrate.resources) for scenario in scenarios}) != 1:
        raise _core.InputError("give at least one scenario, and the same resources in each")
    return scenarios


gymnasium.register("vnekit/Embedding-v0", entry_point="vnekit.gym:EmbeddingEnv")
