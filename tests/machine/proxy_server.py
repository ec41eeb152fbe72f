"""A real proxy on loopback, which speaks HTTP and SOCKS5, and leads only to the test's own server."""

import asyncio
import socket
import ssl
import threading
from base64 import b64encode
from contextlib import suppress
from urllib.parse import urlsplit

FAR = "far.test"
"""The one name that it knows. No name server does, so a call that arrives has come through the proxy."""


class ProxyServer:
    def __init__(self, far_url, certificate, login=None, encrypted=False):
        """For port 443 it plays the far end's TLS too, with `certificate`, so the server needs none."""
        self._far_port = urlsplit(far_url).port
        self._tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self._tls.load_cert_chain(*certificate)
        self._login, self._encrypted = login, encrypted
        self._socket = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self._socket.getsockname()[1]}"
        self.asked = []
        """The manner, host and port of each call."""
        self.answer_instead = None
        """Bytes to give each caller. With none in them, it is silent until the caller hangs up."""

    def __enter__(self):
        started = threading.Event()
        self._thread = threading.Thread(target=lambda: asyncio.run(self._serve(started)))
        self._thread.start()
        started.wait()
        return self

    def __exit__(self, *_):
        self._stop()
        self._thread.join()

    async def _serve(self, started):
        stopped, loop = asyncio.Event(), asyncio.get_running_loop()
        self._stop = lambda: loop.call_soon_threadsafe(stopped.set)
        server = await asyncio.start_server(
            self._take, sock=self._socket, ssl=self._tls if self._encrypted else None
        )
        started.set()
        await stopped.wait()
        server.close()

    async def _take(self, reader, writer):
        with suppress(OSError, EOFError, asyncio.CancelledError):
            first = await reader.readexactly(1)
            if self.answer_instead is not None:
                writer.write(self.answer_instead)
                await reader.read()
            elif first == b"\x05":
                await self._socks(reader, writer)
            else:
                await self._http(first + await reader.readuntil(b"\r\n\r\n"), reader, writer)
        writer.close()

    async def _socks(self, reader, writer):
        async def counted():
            return await reader.readexactly((await reader.readexactly(1))[0])

        await counted()
        writer.write(b"\x05\x02" if self._login else b"\x05\x00")
        if self._login:
            await reader.readexactly(1)
            is_right = b"%s:%s" % (await counted(), await counted()) == self._login.encode()
            writer.write(b"\x01\x00" if is_right else b"\x01\x01")
            if not is_right:
                return
        is_a_name = (await reader.readexactly(4))[3] == 3
        host = (await counted()).decode() if is_a_name else socket.inet_ntoa(await reader.readexactly(4))
        port = int.from_bytes(await reader.readexactly(2))
        self.asked.append(("socks", host, port))
        writer.write(bytes([5, 0 if host == FAR else 4, 0, 1, 0, 0, 0, 0, 0, 0]))
        if host == FAR:
            await self._relay(reader, writer, port)

    async def _http(self, head, reader, writer):
        method, target, rest = head.split(b" ", 2)
        url = urlsplit(("//" if method == b"CONNECT" else "") + target.decode())
        self.asked.append(("http", url.hostname, url.port or 80))
        if self._login and b64encode(self._login.encode()) not in head:
            writer.write(b"HTTP/1.1 407 Who\r\nContent-Length: 0\r\n\r\n")
        elif url.hostname != FAR:
            writer.write(b"HTTP/1.1 502 Unknown\r\nContent-Length: 0\r\n\r\n")
        elif method == b"CONNECT":
            writer.write(b"HTTP/1.1 200 Open\r\n\r\n")
            await self._relay(reader, writer, url.port)
        else:
            await self._relay(reader, writer, 80, b" ".join([method, url.path.encode(), rest]))

    async def _relay(self, reader, writer, port, already_read=b""):
        if port == 443:
            await writer.start_tls(self._tls)
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", self._far_port)
        far_writer.write(already_read)
        await asyncio.gather(_pour(reader, far_writer), _pour(far_reader, writer))


async def _pour(reader, writer):
    try:
        while chunk := await reader.read(1 << 16):
            writer.write(chunk)
    finally:
        writer.close()
