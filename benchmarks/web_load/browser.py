"""What a browser sends, on one connection that is kept open. It must cost little CPU."""

import asyncio
import gzip
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

PATIENCE_SECONDS = 600

_BOUNDARY = "made-up-boundary"
_STATIC = Path(__file__).parents[2] / "examsmith" / "web" / "static"


class Failure(Exception):
    """No reply, or a wrong one."""


def find(pattern: str, text: str) -> str:
    if (match := re.search(pattern, text)) is None:
        raise Failure(f"A page lacks {pattern}")
    return match[1]


class Browser:
    def __init__(self, port: int) -> None:
        self.path = ""
        """Of the last page."""
        self._port = port
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None
        self._cookies: dict[str, str] = {}
        self._fetched: set[str] = set()
        self._token = ""

    async def request(self, path: str, body: bytes | None = None, kind: str = "") -> bytes:
        """It follows a redirect."""
        try:
            async with asyncio.timeout(PATIENCE_SECONDS):
                status, headers, content = await self._exchange(path, body, kind)
        except (OSError, EOFError) as error:
            self.close()
            raise Failure(f"{path} gave {error!r}") from None
        if headers.get("connection") == "close":
            self.close()
        if status == 303:
            return await self.request(headers["location"])
        if status != 200:
            raise Failure(f"{path} gave {status}")
        if path.startswith("/static/"):
            return content
        self.path = path
        return gzip.decompress(content) if headers.get("content-encoding") == "gzip" else content

    async def page(self, path: str, form: Mapping[str, object] | None = None) -> str:
        """With its styles, scripts and font, unless those have been fetched before."""
        body = None if form is None else urlencode(form).encode()
        html = (await self.request(path, body, "application/x-www-form-urlencoded")).decode()
        self._token = find(r'name="form-token" content="(\w+)"', html)
        folder = find(r'"(/static/\w+/)', html)
        needed = set().union(*map(_with_imports, re.findall(r'"/static/\w+/([\w.-]+)"', html)))
        for name in sorted(needed - self._fetched):
            await self.request(folder + name)
        self._fetched |= needed
        return html

    async def upload(self, path: str, files: Mapping[str, str]) -> None:
        head = f'--{_BOUNDARY}\r\nContent-Disposition: form-data; name="files"; filename='
        parts = "".join(f'{head}"{name}"\r\n\r\n{text}\r\n' for name, text in files.items())
        body = f"{parts}--{_BOUNDARY}--\r\n".encode()
        await self.request(path, body, f"multipart/form-data; boundary={_BOUNDARY}")

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None

    async def _exchange(
        self, path: str, body: bytes | None, kind: str
    ) -> tuple[int, dict[str, str], bytes]:
        if self._streams is None or self._streams[0].at_eof():
            self.close()
            self._streams = await asyncio.open_connection("127.0.0.1", self._port, limit=1 << 20)
        reader, writer = self._streams
        writer.write(self._head(path, body, kind).encode() + (body or b""))
        first, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
        headers = {}
        for name, _, value in (line.partition(": ") for line in lines):
            headers[name.lower()] = value
            if name.lower() == "set-cookie":
                cookie, _, content = value.partition(";")[0].partition("=")
                self._cookies[cookie] = content
        return int(first.split()[1]), headers, await _body(reader, headers)

    def _head(self, path: str, body: bytes | None, kind: str) -> str:
        cookies = "; ".join(f"{name}={value}" for name, value in self._cookies.items())
        lines = [f"{'GET' if body is None else 'POST'} {path} HTTP/1.1", f"Cookie: {cookies}"]
        lines += [f"Host: 127.0.0.1:{self._port}", "Accept-Encoding: gzip"]
        if body is not None:
            lines += [f"Content-Type: {kind}", f"Content-Length: {len(body)}"]
            lines += [f"X-Form-Token: {self._token}"]
        return "\r\n".join([*lines, "", ""])


@cache
def _with_imports(name: str) -> set[str]:
    text = (_STATIC / name).read_text() if name.endswith(".js") else ""
    font = {"STIXTwoMath-Regular.ttf"} if name == "exam.js" else set()
    return {name, *font}.union(*map(_with_imports, re.findall(r'from "\./(\S+)";', text)))


async def _body(reader: asyncio.StreamReader, headers: Mapping[str, str]) -> bytes:
    if "content-length" in headers:
        return await reader.readexactly(int(headers["content-length"]))
    chunks = []
    while size := int(await reader.readuntil(b"\r\n"), 16):
        chunks.append((await reader.readexactly(size + 2))[:-2])
    await reader.readexactly(2)
    return b"".join(chunks)
