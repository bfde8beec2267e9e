"""What the benchmarks do inside an installation. Each task prints its result as JSON."""

import json
import resource
import sys
import time
from importlib import import_module
from typing import Any

import django


def run(task: str, *arguments: str) -> Any:
    django.setup()
    start = time.perf_counter()
    result = getattr(import_module("benchmarks.service.tasks"), task)(*map(json.loads, arguments))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    return result | {"seconds": time.perf_counter() - start, "megabytes": peak}


if __name__ == "__main__":
    print(json.dumps(run(*sys.argv[1:])))
