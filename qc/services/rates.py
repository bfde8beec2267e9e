"""Counts requests by the minute: in Redis, which all web processes share, or else in this process."""

import logging
import threading
from collections import Counter
from time import time

from django.conf import settings
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

logger = logging.getLogger(__name__)

WINDOW_SECONDS = 60
REDIS_PATIENCE_SECONDS = 0.25


class RateCounter:
    def __init__(self, redis_url: str) -> None:
        self.lock = threading.Lock()
        self.window = 0
        self.counts: Counter[str] = Counter()
        self.redis_failed_in = -1
        self.redis = None
        if redis_url:
            self.redis = Redis.from_url(
                redis_url,
                socket_timeout=REDIS_PATIENCE_SECONDS,
                socket_connect_timeout=REDIS_PATIENCE_SECONDS,
                retry=Retry(NoBackoff(), 1),
            )

    def wait_for(self, key: str, limit: int) -> int:
        """Count a request. Gives the seconds to wait if it is one too many, else 0."""
        window, elapsed = divmod(int(time()), WINDOW_SECONDS)
        count = max(self._count_here(key, window), self._count_in_redis(key, window))
        return WINDOW_SECONDS - elapsed if count > limit else 0

    def _count_here(self, key: str, window: int) -> int:
        with self.lock:
            if window != self.window:
                self.window, self.counts = window, Counter()
            self.counts[key] += 1
            return self.counts[key]

    def _count_in_redis(self, key: str, window: int) -> int:
        """No sheet is refused or kept waiting because Redis is down: it is left alone for the minute."""
        if self.redis is None or self.redis_failed_in == window:
            return 0
        name = f"pastille:rate:{settings.PUBLIC_URL}:{window}:{key}"
        together = self.redis.pipeline(transaction=False)
        together.incr(name)
        together.expire(name, 2 * WINDOW_SECONDS)
        try:
            count, _ = together.execute()
        except RedisError as error:
            logger.warning("Redis is out of reach (%s); each process counts its own requests.", error)
            self.redis_failed_in = window
            return 0
        return int(count)
