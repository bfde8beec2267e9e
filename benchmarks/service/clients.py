"""HTTP clients light enough to leave the processor to the server."""

import asyncio
import json
import time
from collections import Counter
from collections.abc import Callable, Sequence

from benchmarks.service.installation import HOST
from benchmarks.service.sheets import Json


def post_together(
    port: int, path: str, applicators: Sequence[Json], body_of: Callable[[Json], Json], each: int
) -> tuple[float, Counter[int]]:
    """Every applicator posts `each` sheets on one connection. Gives the seconds taken and the statuses."""
    statuses: Counter[int] = Counter()

    def request(applicator: Json) -> bytes:
        body = json.dumps(body_of(applicator)).encode()
        head = f"POST {path} HTTP/1.1\r\nHost: {HOST}\r\nAuthorization: Bearer {applicator['token']}\r\n"
        return f"{head}Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n".encode() + body

    async def post(requests: list[bytes]) -> None:
        reader, writer = await asyncio.open_connection(HOST, port)
        for data in requests:
            writer.write(data)
            head = (await reader.readuntil(b"\r\n\r\n")).lower()
            await reader.readexactly(int(head.partition(b"content-length:")[2].split()[0]))
            statuses[int(head.split()[1])] += 1
        writer.close()

    async def post_all() -> float:
        requests = [[request(applicator) for _ in range(each)] for applicator in applicators]
        start = time.perf_counter()
        await asyncio.gather(*map(post, requests))
        return time.perf_counter() - start

    return asyncio.run(post_all()), statuses
