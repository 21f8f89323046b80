"""A crew that has only the rendered pixels, the knobs and the counter aligns the platform with P57."""

import json
import math
import os
import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from crew import fly, heading, start
from lmcore.sky.stars import NAVIGATION_STARS
from lmtrainer.instruments.aot import AotPanel

SIZES = [(320, 448), (640, 896)]
DETENT_BUTTONS = dict(enumerate(["1 L", "2 F", "3 R", "4 RR", "5 CL", "6 LR"], start=1))


class Observer:
    def __init__(self, size):
        self.simulation = start(
            vehicle={"landed": True, "heading_deg": 250, "tilt_deg": [3, -2]},
            imu={"orientation": "landing-site", "misalignment_deg": [0.4, -0.7, 0.5]},
        )
        self.panel = AotPanel(self.send)
        self.panel.set_aids_allowed(False)
        self.panel.resize(*size)
        self.panel.show()

    def send(self, command):
        self.simulation.apply(command)
        self.panel.show_snapshot(self.simulation.snapshot())

    def click(self, legend):
        QTest.mouseClick(self.panel.buttons[legend], Qt.LeftButton)

    def look(self):
        """How much starlight and how much red each pixel holds, and its offset from the middle."""
        image = self.panel.eyepiece.grab().toImage().convertToFormat(QImage.Format_RGB32)
        pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
        blue, red = pixels[..., 0].astype(np.int16), pixels[..., 2].astype(np.int16)
        across = np.arange(image.width()) + 0.5 - image.width() / 2
        down = np.arange(image.height()) + 0.5 - image.height() / 2
        return blue, red - blue, across[None, :] + 1j * down[:, None]

    def centroid(self, colour, near, radius):
        """Of the brightest thing nearby, above faint stars and the Sun's glare."""
        *planes, offsets = self.look()
        nearby = np.abs(offsets - near) < radius
        light = planes[colour == "red"][nearby]
        weights = np.maximum(light - light.max() * (0.15 if colour == "red" else 0.6), 0)
        return (weights * offsets[nearby]).sum() / weights.sum()

    def turn_to(self, degrees):
        clicks = round(math.remainder(degrees - int(self.panel.counter.digits) / 100, 360) / 0.02)
        self.panel.coarse.turned.emit(clicks // 50)
        self.panel.fine.turned.emit(clicks % 50)

    def close_in(self, star, guess, radius):
        """Turns the reticle until its doubled line straddles the star, and reads the counter."""
        for _ in range(2):
            misses = []
            for degrees in (guess, guess + 0.2):
                self.turn_to(degrees)
                misses.append(
                    (int(self.panel.counter.digits) / 100, self.centroid("red", star, radius) - star)
                )
            (first, miss), (_, other) = misses
            guess = first + 0.2 * (miss / (miss - other)).real
        self.turn_to(guess)
        return self.panel.counter.digits

    def sight(self, detent):
        self.click(DETENT_BUTTONS[detent])
        eyepiece, seen = self.panel.eyepiece, self.simulation.snapshot().eyepiece
        ratio = eyepiece.devicePixelRatioF()
        rim = 0.483 * eyepiece.height() * ratio
        # Knowing the sky, the crew knows which star is which, to the nearest degree.
        places = {code: seen.locate(code) for code in NAVIGATION_STARS}
        code = min(
            (
                code
                for code, place in places.items()
                if place.visible and 4 < math.degrees(place.off_axis) < 28
            ),
            key=lambda code: NAVIGATION_STARS[code].magnitude,
        )
        roughly = (
            complex(round(math.degrees(places[code].right)), -round(math.degrees(places[code].up))) * rim / 30
        )
        self.turn_to(math.degrees(np.angle(roughly * 1j)) + 45)
        star = self.centroid("white", roughly, rim / 22)
        cursor = math.degrees(np.angle(star * 1j))
        spiral = cursor + 360 * abs(star) / rim
        where = eyepiece.rect().center() + QPoint(round(star.real / ratio), round(star.imag / ratio))
        QTest.mouseDClick(eyepiece, Qt.LeftButton, pos=where)
        self.click("+")
        self.click("+")
        star = self.centroid("white", 0, rim / 12)
        cursor = self.close_in(star, cursor, rim / 4)
        return code, cursor, self.close_in(star, spiral, rim / 4)

    def await_display(self, display):
        for _ in range(60):
            if heading(self.simulation) == f"P57 F {display}":
                return
            fly(self.simulation, "wait 1")
        raise AssertionError(f"{heading(self.simulation)} instead of {display}")

    def align(self, detents):
        fly(self.simulation, "keys V37E 57E P V22E 2E P")
        for detent in detents:
            self.await_display("V01 N70")
            fly(self.simulation, "keys V21E 46E P")  # any body but a star skips the computer's prediction
            self.await_display("V01 N71")
            code, cursor, spiral = self.sight(detent)
            fly(self.simulation, f"keys V21E {detent}{code:02o}E P")
            self.await_display("V54 N71")
            self.click("MARK X")
            self.await_display("V06 N79")
            fly(self.simulation, f"keys V24E +{cursor}E +{spiral}E P")
        for display in ("V06 N05", "V06 N93"):
            self.await_display(display)
            fly(self.simulation, "keys P")
        self.await_display("V50 N25")
        return math.degrees(self.simulation.snapshot().platform_error)


@pytest.mark.parametrize("pixel_ratio", [1, 2])
def test_readings_from_the_pixels_align_the_platform_in_every_detent(pixel_ratio):
    """Qt fixes the pixel ratio at start-up, so each takes a process of its own."""
    qt = {"QT_SCALE_FACTOR": str(pixel_ratio), "QT_QPA_PLATFORM": "offscreen"}
    environment = os.environ | qt | {"PYTHONPATH": os.pathsep.join(sys.path)}
    run = subprocess.run(
        [sys.executable, __file__], env=environment, capture_output=True, text=True, check=False
    )
    assert run.returncode == 0, run.stderr
    ratio, errors_deg = json.loads(run.stdout)
    assert ratio == pixel_ratio
    assert len(errors_deg) == 6
    assert max(errors_deg) < 0.05


if __name__ == "__main__":
    application = QApplication([])
    errors = [Observer(size).align(pair) for size in SIZES for pair in ((1, 4), (2, 5), (3, 6))]
    print(json.dumps([application.devicePixelRatio(), errors]))
