"""The operation of the exhibit checker's page."""

from rfexposure.audit.checker import check_exhibit
from rfexposure.browser.messages import Reply, Request
from rfexposure.device.storage import to_link
from rfexposure.documents.review import marked_html, review_blocks
from rfexposure.layout.html import to_fragment

_FINDINGS_SHOWN = 200


def check(request: Request) -> Reply:
    """The findings and the marked exhibit, and the code of a link to the rows that were read."""
    review = check_exhibit(request.source, rules=request.values.get("rules") or None, progress=request.progress)
    counts = {key: value for key, value in review.as_json().items() if isinstance(value, int)}
    html = to_fragment(review_blocks(review, _FINDINGS_SHOWN), counts) + marked_html(review)
    return {"html": html, "code": review.device and to_link(review.device)}
