"""The process behind `warm_start`. It runs no job itself, and lives only as long as Snakemake."""

import gc
import json
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from catchup.pipeline.run_job import run_and_exit
from catchup.pipeline.warm_start import ADDRESS

# A process that forks must have no other thread: none for BLAS, none for pyarrow's allocator.
_ONE_THREAD = {
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    "JE_ARROW_MALLOC_CONF": "background_thread:false",
}


def start(python: Sequence[str]) -> None:
    """Serve the jobs that this process goes on to launch. Forking is safe only on Linux."""
    if sys.platform != "linux":
        return
    folder = Path(tempfile.mkdtemp(prefix="catchup-"))  # only its owner can enter it
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            listener.bind(str(folder / "socket"))
        except OSError:  # the path is too long for a socket
            folder.rmdir()
            return
        listener.listen(socket.SOMAXCONN)
        # The writing end is never closed, so the server sees it close when this process ends.
        lifeline, _ = os.pipe()
        subprocess.Popen(
            [*python, "-m", __name__, str(listener.fileno())],
            stdin=lifeline,
            pass_fds=[listener.fileno()],
            env=os.environ | _ONE_THREAD,
        )
    os.environ[ADDRESS] = str(folder / "socket")


def _run_fork(connection: socket.socket, consoles: list[int], arguments: list[str]) -> None:
    def end_with_the_command() -> None:
        with suppress(OSError):
            connection.recv(1)
        os._exit(1)

    threading.Thread(target=end_with_the_command, daemon=True).start()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    for number, console in enumerate(consoles, 1):
        os.dup2(console, number)
    run_and_exit(arguments, lambda status: connection.sendall(bytes([status])))


def _take(listener: socket.socket) -> None:
    with listener.accept()[0] as connection, connection.makefile() as request:
        consoles = socket.recv_fds(connection, 1, 2)[1]
        arguments = json.loads(request.readline())
        with suppress(Exception):  # the job will meet the same error, and report it
            import_module(f"catchup.{arguments[3].partition(':')[0]}")
        gc.freeze()
        if os.fork() == 0:
            try:
                listener.close()
                _run_fork(connection, consoles, arguments)
            finally:
                os._exit(1)
        for console in consoles:
            os.close(console)


def serve(listener: socket.socket) -> None:
    gc.disable()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # nobody waits for the forks
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Snakemake decides what Ctrl-C stops
    try:
        while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
            with suppress(OSError, ValueError):  # the job's command was killed as it asked
                _take(listener)
    finally:
        shutil.rmtree(Path(listener.getsockname()).parent, ignore_errors=True)
    os._exit(0)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])))
