"""Start jobs as forks of one process that has already loaded their modules.

Loading pandas, matplotlib and statsmodels afresh would be two fifths of a build. A job's own
command only hands its arguments and its console to that process, and waits. Where there is none,
as on a cluster, the command runs the job itself.
"""

import json
import os
import socket
import sys
from collections.abc import Sequence

ADDRESS = "CATCHUP_WARM_START"


def hand_over(arguments: Sequence[str]) -> int | None:
    """The job's exit status, or None if there is no warm process to run it."""
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            connection.connect(os.environ[ADDRESS])
        except (KeyError, OSError):
            return None
        try:
            socket.send_fds(connection, [b"\0"], [sys.stdout.fileno(), sys.stderr.fileno()])
            connection.sendall(json.dumps(arguments).encode() + b"\n")
            return connection.recv(1)[0]
        except (IndexError, OSError, KeyboardInterrupt):  # the job was killed, or is to be
            return 1


if __name__ == "__main__":
    status = hand_over(sys.argv[1:])
    if status is None:
        from catchup.pipeline.run_job import run_and_exit

        run_and_exit(sys.argv[1:])
    sys.exit(status)
