"""What printers, scanners and phones do to a page."""

from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image

from tests.support.scanning.filling import DPI


@dataclass(frozen=True)
class Device:
    dpi: int = 200
    skew: float = 0.0
    """In degrees. 180 more is upside down."""
    shrink: float = 1.0
    perspective: float = 0.0
    """How far each corner moves, at most, as a share of the page's width."""
    curl: float = 0.0
    """How far the middle of the page bows, in points."""
    shadow: float = 0.0
    background: int = 245
    cropped: bool = False
    """Whether the image is only as large as the paper, so that skew cuts its corners off."""
    show_through: float = 0.0
    """The darkness with which print and ink on the back show."""
    blur: float = 0.5
    noise: float = 2.0
    threshold: int | None = None
    """The grey below which a black-and-white scanner gives black."""
    jpeg: int | None = None

    @property
    def kind(self):
        return "phone" if self.perspective else "black and white" if self.threshold else "grey"

    @staticmethod
    def random(rng):
        """A grey scanner, a black-and-white one or a phone, equally often."""
        common = {
            "dpi": int(rng.choice([150, 200, 240, 300])),
            "skew": rng.uniform(-10, 10) + 180 * (rng.random() < 0.25),
            "shrink": rng.uniform(0.88, 0.97) if rng.random() < 0.4 else 1.0,
            "blur": rng.uniform(0.4, 0.8),
            "noise": rng.uniform(1, 7),
            "curl": rng.uniform(0, 1.5),
            "show_through": rng.uniform(0, 0.06),
        }
        common["cropped"] = abs((common["skew"] + 90) % 180 - 90) < 5
        phone = {
            "perspective": rng.uniform(0.01, 0.06),
            "curl": rng.uniform(0, 4),
            "cropped": False,
            "shadow": rng.uniform(0.1, 0.5),
            "background": int(rng.uniform(40, 200)),
            "blur": rng.uniform(0.6, 1.0),
            "jpeg": int(rng.uniform(50, 90)),
        }
        grey = {"jpeg": int(rng.uniform(40, 90)) if rng.random() < 0.6 else None}
        black_and_white = {"threshold": int(rng.uniform(135, 180))}
        return Device(**common | (grey, black_and_white, phone)[rng.integers(3)])


def spoil(page, device, rng):
    paper = cv2.convertScaleAbs(page, alpha=(245 - 18) / 255, beta=18)
    if device.show_through:
        back = cv2.blur(np.roll(255 - page[:, ::-1], rng.integers(-20, 20, 2), (0, 1)), (5, 5))
        paper = cv2.addWeighted(paper, 1, back, -device.show_through, 0)
    if device.curl:
        paper = _curled(paper, device.curl * DPI / 72, rng)
    image = _projected(paper, device, rng)
    image = cv2.GaussianBlur(image, (0, 0), device.blur).astype(np.float32)
    if device.shadow:
        image *= _light(image.shape, device.shadow, rng)
    image += device.noise * rng.standard_normal(image.shape, np.float32)
    if device.threshold:
        return Image.fromarray(image >= device.threshold)
    return Image.fromarray(np.clip(image, 0, 255).astype(np.uint8))


def save_scan(page, stem, device=None, seed=0):
    """Spoil a page and save it as that device would. Returns the file's path."""
    device = device or Device()
    image = spoil(page, device, np.random.default_rng(seed))
    stem.parent.mkdir(exist_ok=True)
    if device.threshold:
        image.save(path := stem.with_suffix(".tif"), compression="group4")
    elif device.jpeg:
        image.save(path := stem.with_suffix(".jpg"), quality=device.jpeg)
    else:  # Pillow tries every filter on each row, even when it is not to compress.
        path = stem.with_suffix(".png")
        path.write_bytes(cv2.imencode(".png", np.asarray(image))[1])
    return path


def _curled(paper, depth, rng):
    height, width = paper.shape
    y, x = (axis.astype(np.float32) for axis in np.ogrid[:height, :width])
    across, down = np.float32(depth * rng.choice([-1, 1], 2) * rng.uniform(0.5, 1, 2))
    bow_x, bow_y = np.sin(np.pi * y / height), np.sin(np.pi * x / width)
    moved = x + across * bow_x, y + down * bow_y
    return cv2.remap(paper, *moved, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)


def _projected(paper, device, rng):
    height, width = paper.shape
    corners = np.float32([(0, 0), (width, 0), (width, height), (0, height)])
    turn = cv2.getRotationMatrix2D((0, 0), device.skew, device.dpi / DPI)[:, :2]
    moved = (corners + width * device.perspective * rng.uniform(-1, 1, (4, 2))) @ turn.T
    moved -= moved.min(axis=0) - 4
    size = np.ceil(moved.max(axis=0) + 4).astype(int)
    if device.cropped:
        frame = np.rint(np.array([width, height]) * device.dpi / DPI).astype(int)
        moved, size = moved - (size - frame) / 2, frame
    shrunk = cv2.getRotationMatrix2D((width / 2, height / 2), 0, device.shrink)
    if device.shrink < 1:
        paper = cv2.warpAffine(paper, shrunk, (width, height), borderValue=245)
    if device.dpi < DPI:
        paper = cv2.GaussianBlur(paper, (0, 0), 0.3 * DPI / device.dpi)
    projection = cv2.getPerspectiveTransform(corners, np.float32(moved))
    return cv2.warpPerspective(paper, projection, tuple(size), borderValue=device.background)


def _light(shape, depth, rng):
    """Light that falls off across the page, and the soft edge of a hand's shadow."""
    y, x = np.mgrid[0:1:200j, 0:1:200j] - 0.5
    slope, edge = (x * np.cos(angle) + y * np.sin(angle) for angle in rng.uniform(0, 6.3, 2))
    shade = 0.5 + 0.5 * np.tanh((edge - rng.uniform(-0.3, 0.3)) / rng.uniform(0.005, 0.08))
    light = (0.88 + 0.17 * slope) * (1 - depth * shade)
    return cv2.resize(light.astype(np.float32), shape[::-1])
