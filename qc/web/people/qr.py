from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from reportlab.graphics.barcode.qrencoder import QRCode, QRErrorCorrectLevel

QUIET_ZONE = 4


def qr_code(text: str) -> SafeString:
    """As inline SVG, so that the secret that it holds has no address of its own."""
    code = QRCode(None, QRErrorCorrectLevel.M)
    code.addData(text)
    code.make()
    squares = "".join(
        f"M{x + QUIET_ZONE} {y + QUIET_ZONE}h1v1h-1z"
        for y, row in enumerate(code.modules)
        for x, dark in enumerate(row)
        if dark
    )
    return format_html(
        '<svg class="qr" role="img" aria-label="{0}" viewBox="0 0 {1} {1}"><path d="{2}"/></svg>',
        _("QR code"),
        str(code.moduleCount + 2 * QUIET_ZONE),
        squares,
    )
