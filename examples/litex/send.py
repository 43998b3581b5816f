"""Send JPEG files to the picture viewer, and compare its screen with the model's. It needs pyserial and hwsim."""

import argparse
import struct
import subprocess
import sys
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import serial

BAUD = 1_000_000
PIXEL_BYTES = 2


class ViewerError(Exception):
    """A file was not shown as it should be."""


@dataclass(frozen=True)
class Answer:
    """The values of the viewer's line "shown"."""

    file_crc: int
    screen_crc: int
    screen_width: int
    screen_height: int
    width: int
    height: int
    halvings: int
    crop_x: int
    crop_y: int
    crop_width: int
    crop_height: int
    clocks: int
    clock_hz: int


def send(port: serial.Serial, jpeg: bytes) -> Answer:
    """firmware/viewer.c describes the exchange."""
    port.reset_input_buffer()
    port.write(b"JPEG" + struct.pack("<I", len(jpeg)))
    sent = 0
    while (line := port.readline().decode(errors="replace")).endswith("\n"):
        word, _, rest = line.strip().partition(" ")
        try:
            if word == "send":
                sent += port.write(jpeg[sent : sent + int(rest)])
            elif word == "shown":
                return Answer(**{key: int(value) for key, value in (pair.split("=") for pair in rest.split())})
            elif word == "error":
                raise ViewerError(f"the viewer says: {rest}")
        except (TypeError, ValueError) as error:
            raise ViewerError(f"the viewer's answer is garbled; check the cable: {line!r}") from error
    raise ViewerError(f"no answer in {port.timeout:g} s; check that the bitstream is loaded, and that this is its port")


def model_screen(hwsim: str, jpeg: Path, answer: Answer) -> bytes:
    """A black screen with the model's picture in its middle, at the scale and crop that the viewer chose."""
    flags = ["--memory", "--scaler", "--progressive", "--frame", "0", "--layout", "rgb565", "--orient", "exif"]
    flags += ["--scale", f"1/{1 << answer.halvings}"]
    if answer.crop_width:
        flags += ["--crop", f"{answer.crop_width}x{answer.crop_height}+{answer.crop_x}+{answer.crop_y}"]
    with tempfile.TemporaryDirectory() as folder:
        raw = Path(folder, "picture.raw")
        run = subprocess.run(
            [hwsim, "run", *flags, "--raw", raw, "--", jpeg], capture_output=True, text=True, check=False
        )
        if run.returncode:
            raise ViewerError(f"the viewer shows it, but the model does not: {run.stderr.strip()}")
        picture = raw.read_bytes()
    line = PIXEL_BYTES * answer.width
    if len(picture) != line * answer.height:
        raise ViewerError(f"the viewer's picture of {answer.width} x {answer.height} pixels has not the model's size")
    left, top = (answer.screen_width - answer.width) // 2, (answer.screen_height - answer.height) // 2
    screen = bytearray(PIXEL_BYTES * answer.screen_width * answer.screen_height)
    for y in range(answer.height):
        start = PIXEL_BYTES * ((top + y) * answer.screen_width + left)
        screen[start : start + line] = picture[y * line : (y + 1) * line]
    return bytes(screen)


def check(port: serial.Serial, hwsim: str, jpeg: Path) -> str:
    data = jpeg.read_bytes()
    answer = send(port, data)
    if answer.file_crc != zlib.crc32(data):
        raise ViewerError("the file in the viewer's memory is not the one sent; suspect the cable or the SDRAM")
    wanted = zlib.crc32(model_screen(hwsim, jpeg, answer))
    if answer.screen_crc != wanted:
        raise ViewerError(f"the screen's checksum is {answer.screen_crc:08x}, but the model's is {wanted:08x}")
    return (
        f"{answer.width} x {answer.height} pixels at 1/{1 << answer.halvings} in {answer.clocks} clocks, "
        f"or {1000 * answer.clocks / answer.clock_hz:.1f} ms; checksum {wanted:08x}, as the model's"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", help="such as /dev/ttyUSB0")
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--hwsim", default="hwsim", help="the path of that command")
    parser.add_argument("--timeout", type=float, default=30, help="seconds to wait for an answer")
    args = parser.parse_args()
    failed = False
    try:
        with serial.Serial(args.port, BAUD, timeout=args.timeout) as port:
            for jpeg in args.files:
                try:
                    print(f"PASS: {jpeg}: {check(port, args.hwsim, jpeg)}", flush=True)
                except ViewerError as error:
                    print(f"FAIL: {jpeg}: {error}", flush=True)
                    failed = True
    except OSError as error:
        sys.exit(f"send.py: {error}")
    sys.exit(failed)


if __name__ == "__main__":
    main()
