"""The squares of a page's QR code: 25 by 25, of which a quarter may be lost."""

from functools import cache

from reportlab.graphics.barcode import qrencoder

_VERSION, _DATA_BYTES, _CHECK_BYTES = 2, 22, 22
_MASK = 2
"""Our texts are mostly hashes, which suit any. Trying all eight takes 9 ms a page."""


def qr_modules(text: str) -> list[list[bool]]:
    """By rows. True is dark."""
    code, bits = (
        qrencoder.QRCode(_VERSION, qrencoder.QRErrorCorrectLevel.Q),
        qrencoder.QRBitBuffer(),
    )
    code.addData(text)
    code.dataList[0].write(bits, _VERSION)
    # ReportLab's own check bytes take a tenth of a whole build. A page's text needs no padding.
    if len(bits.buffer) == _DATA_BYTES:
        code.dataCache = [*bits.buffer, *_check_bytes(bits.buffer)]
    code.makeImpl(False, _MASK)
    return list(code.modules)


def _check_bytes(data: list[int]) -> bytes:
    """Reed and Solomon's remainder, by long division."""
    remainder, multiples = 0, _multiples()
    for byte in data:
        first, rest = divmod(remainder, 256 ** (_CHECK_BYTES - 1))
        remainder = (rest << 8) ^ multiples[first ^ byte]
    return remainder.to_bytes(_CHECK_BYTES)


@cache
def _multiples() -> list[int]:
    """Of the divisor without its leading 1, by each byte."""
    log, power = qrencoder.QRMath.glog, qrencoder.QRMath.gexp
    logs = list(map(log, qrencoder.QRUtil.getErrorCorrectPolynomial(_CHECK_BYTES).num[1:]))
    return [0, *(int.from_bytes(power(log(n) + each) for each in logs) for n in range(1, 256))]
