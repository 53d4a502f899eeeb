"""Runs the auction-engine tool."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import warnings
from pathlib import Path

TOOL_VARIABLE = "AUCTION_ENGINE_TOOL"


class ToolError(Exception):
    """The tool could not be started, or it failed. The message is what it said."""


def run_tool(*arguments: str | Path) -> str:
    """Runs the tool to its end, and gives its output. Its warnings become Python's."""
    done = subprocess.run(
        [*_command(), *arguments], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8"
    )
    if done.returncode != 0:
        raise ToolError(done.stderr.strip() or f"The tool ended with code {done.returncode}.")
    for line in done.stderr.splitlines():
        if "warning:" in line.lower():
            warnings.warn(line, stacklevel=2)
    return done.stdout


class Server:
    """`auction-engine serve` on a manual clock, with more flags if wanted. It is ready once made.

    `address` is for a Client, and `console` for a browser. By default the ports are free ones.
    """

    def __init__(self, *flags: str | Path, port: int = 0) -> None:
        command = [*_command(), "serve", "--clock", "manual", "--port", str(port)]

        # A pipe that nobody reads would fill up with the log.
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            [*command, *flags], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=self._log
        )
        try:
            addresses = self._await_ready()
        except BaseException:
            self.stop()
            raise
        self.address = addresses["grpc"]
        self.console = addresses["console"]

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        """Waits until it has stopped. A second call does nothing."""
        with self._process:
            self._process.terminate()
        self._log.close()

    def _await_ready(self) -> dict[str, str]:
        assert self._process.stdout is not None
        for line in self._process.stdout:
            if line.startswith(b"ready "):
                return dict(re.findall(r"(\w+)=(\S+)", line.decode()))

        code = self._process.wait()
        self._log.seek(0)
        raise ToolError(self._log.read().decode().strip() or f"The server ended with code {code}.")


def _command() -> list[str]:
    command = shlex.split(os.environ.get(TOOL_VARIABLE) or "auction-engine", posix=os.name != "nt")
    if shutil.which(command[0]) is None:
        raise ToolError(
            f"{command[0]} was not found. Install the tool, or set {TOOL_VARIABLE} to the command "
            "that runs it, such as 'dotnet AuctionEngine.Cli.dll'."
        )
    return command
