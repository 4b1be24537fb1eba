"""Runs the program as a person at a terminal would."""

import os
import pty
import select
import signal
import subprocess


def interrupt_at(vnekit, text, *arguments):
    """Press Ctrl-C once `text` shows on the terminal. Give the status, stdout and all it showed."""
    screen, device = pty.openpty()
    command = [vnekit.path, *map(str, arguments)]
    with subprocess.Popen(
        command, cwd=vnekit.folder, stdout=subprocess.PIPE, stderr=device
    ) as process:
        os.close(device)
        try:
            shown = b""
            while text.encode() not in shown:
                assert select.select([screen], [], [], 120)[0], shown
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            output = process.communicate(timeout=120)[0]
            return process.returncode, output.decode(), (shown + rest_of(screen)).decode()
        finally:
            process.kill()
            os.close(screen)


def rest_of(screen):
    try:
        return os.read(screen, 1 << 16)
    except OSError:  # A closed terminal with nothing left to read.
        return b""
