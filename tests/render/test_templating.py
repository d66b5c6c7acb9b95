import pytest

from reportgen.render.html import TemplateProblem, render_html
from tests.support.sample_record import sample_report

REPORT = sample_report()


def test_a_firm_adds_to_the_stylesheet_and_wraps_a_template(tmp_path):
    (tmp_path / "mark.svg").write_text("<svg/>")
    (tmp_path / "custom.css").write_text("h1 { background: url({{ embed('mark.svg') }}) }", encoding="utf-8-sig")
    (tmp_path / "cover.html").write_text('<p>For {{ project.client }}</p>{% include "default/cover.html" %}')
    html = render_html(REPORT, tmp_path)
    assert "<style>\nh1 { background: url(data:image/svg+xml;base64,PHN2Zy8+) }" in html
    assert html.index("For Example client") < html.index("Professional seal")
    assert "with custom templates" in html


@pytest.mark.parametrize(
    ("second_line", "message"),
    [
        (b"{% if %}", "Expected an expression"),
        (b"{{ project.nmae }}", "nmae"),
        (b"{{ 1 | nofilter }}", "nofilter"),
        (b"{{ 1 / 0 }}", "ZeroDivisionError"),
        (b'{% include "absent.html" %}', "no template named 'absent.html'"),
        (b'{% include "cover.html" %}', "includes itself"),
        (b"{{ embed('../outside.txt') }}", "has no file"),
        (b"caf\xe9", "UTF-8"),
    ],
)
def test_a_broken_template_is_located(tmp_path, second_line, message):
    (tmp_path / "outside.txt").write_text("not a template")
    cover = tmp_path / "firm" / "cover.html"
    cover.parent.mkdir()
    cover.write_bytes(b"<p>Fine</p>\n" + second_line)
    with pytest.raises(TemplateProblem, match=message) as raised:
        render_html(REPORT, cover.parent)
    assert str(raised.value).startswith(f"{cover}:2: ")


def test_a_folder_that_would_change_nothing_is_refused(tmp_path):
    with pytest.raises(TemplateProblem, match="no such folder"):
        render_html(REPORT, tmp_path / "absent")
    (tmp_path / "style.css").write_text("")
    with pytest.raises(TemplateProblem, match=r"custom\.css"):
        render_html(REPORT, tmp_path)
