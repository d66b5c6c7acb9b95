import base64
import io
import re

import pytest
from fontTools.ttLib import TTFont

from reportgen.render import fonts


def test_widths_are_those_of_the_times_design():
    # Adobe's Times metrics, which STIX shares: a digit is 500 thousandths of an em, a full stop 250, italic k 444.
    assert fonts.text_width("0.30", 10) == pytest.approx(17.5)
    assert fonts.text_width("k", 10, italic=True) == pytest.approx(4.44)


def test_only_characters_that_neither_font_has_are_missing():
    assert fonts.missing_characters("Zürich ≤ Київ ⁻⁹\n\u200b 東京 東") == ["京", "東"]


def test_each_face_is_cut_down_to_what_is_used():
    found = re.findall(r"base64,([^\"]+)", fonts.font_faces("é⁻"))
    *serif, fallback = [TTFont(io.BytesIO(base64.b64decode(data))).getBestCmap() for data in found]
    assert len(serif) == 4
    assert all(ord("é") in face and ord("ü") not in face for face in serif)
    assert ord("⁻") in fallback
    assert ord("é") not in fallback
