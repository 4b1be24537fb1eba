"""Steps a second of the Gymnasium environment on wx100, and what a Python solver costs."""

import random
import statistics
import time

import vnekit
from vnekit.gym import EmbeddingEnv

EPISODES = 15


def steps_per_second(env: EmbeddingEnv, seed: int) -> float:
    """One episode in CPU time, with its reset and an agent that draws among the allowed hosts."""
    draw = random.Random(seed)
    started = time.process_time()
    observation, _ = env.reset(seed=seed)
    steps, done = 0, False
    while not done:
        observation, _, done, _, _ = env.step(draw.choice(observation["action_mask"].nonzero()[0]))
        steps += 1
    return steps / (time.process_time() - started)


def most_cpu(request: vnekit.Request, ledger: vnekit.Ledger) -> dict[str, float]:
    return ledger.free_capacity("cpu")


def main() -> None:
    env = EmbeddingEnv("wx100")
    rate = statistics.median(steps_per_second(env, seed) for seed in range(EPISODES))
    print(f"environment: {rate:,.0f} steps a second")
    started = time.process_time()
    requests = vnekit.run(env.scenario, vnekit.Ranking(most_cpu)).summary.requests
    print(f"Python ranking: {(time.process_time() - started) / requests * 1e6:.0f} µs a request")


if __name__ == "__main__":
    main()
