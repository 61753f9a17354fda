"""The markup of the guided start."""

from rfexposure.browser import guide_page
from rfexposure.site.pages.forms import field_markup, fields_markup


def guide_element() -> str:
    """Three numbered questions, and the button that opens their device."""
    texts, radios = guide_page.GUIDE.example(), []
    for key in guide_page.RADIOS:
        tick, *figures = guide_page.radio_fields(key)
        radios.append(field_markup(tick, texts, "start") + fields_markup(figures, texts, "start"))
    steps = (
        fields_markup([guide_page.USE, guide_page.DISTANCE], texts, "start"),
        f'<fieldset class="rf-ticks"><legend>Which radios does it have?</legend>{"".join(radios)}</fieldset>',
        fields_markup([guide_page.MARKETS], texts, "start"),
    )
    return (
        '<div class="rf"><rf-guide data-search-exclude><form method="dialog" autocomplete="off" novalidate>'
        f"<ol>{''.join(f'<li>{step}</li>' for step in steps)}</ol>"
        '<div class="rf-buttons"><button class="rf-primary">Get the verdict</button>'
        '<p class="rf-error" role="status"></p></div></form></rf-guide></div>'
    )
