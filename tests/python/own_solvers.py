"""In a module of their own, so that worker processes can import them."""

import random
import time

import vnekit


def first_fit(request, ledger):
    embedding = vnekit.Embedding(request, ledger)
    for node in request.nodes:
        if not any(embedding.assign(node.id, host) for host in embedding.candidates(node.id)):
            return embedding.why_no_host(node.id)
    return embedding.placement()


def most_cpu(request, ledger):
    return ledger.free_capacity("cpu")


class Moody(vnekit.Solver):
    """Keeps state between requests, which cells must not share."""

    def __init__(self, pause=0):
        self.seen = 0
        self.pause = pause

    def start(self, substrate, seed, params):
        self.random = random.Random(seed)
        time.sleep(self.pause)

    def place(self, request, ledger):
        self.seen += 1
        refuses = self.seen == 1 or self.random.random() < 0.3
        return None if refuses else first_fit(request, ledger)


class BrokenError(Exception):
    pass


def broken(request, ledger):
    raise BrokenError(request.id, 7)
