"""`dhwidgets export quiz`, read back and marked by the rules of each platform's importer."""

import io
import re
from pathlib import Path
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pytest
from bs4 import BeautifulSoup
from small_course import code, write

import dhwidgets as dh
from dhwidgets.cli import main
from dhwidgets.course.exercises import QUESTIONS, question
from dhwidgets.course.marking import reply_to
from dhwidgets.course.question import PlainQuestion
from dhwidgets.course.quiz.moodle import moodle_xml
from dhwidgets.course.quiz.qti import qti_package


def moodle_questions(content):
    return [one for one in fromstring(content) if one.get("type") != "category"]


def moodle_marks(item, value):
    """The first answer that matches counts. Its tolerance is absolute, and * matches anything."""
    for answer in item.findall("answer"):
        centre = answer.findtext("text")
        if centre == "*" or abs(value - float(centre)) <= float(answer.findtext("tolerance")) + 1e-14:
            return answer.get("fraction") == "100", answer.findtext("feedback/text")
    raise AssertionError


def canvas_items(content):
    package = ZipFile(io.BytesIO(content))
    files = fromstring(package.read("imsmanifest.xml")).findall(".//{*}file")
    return [item for one in files for item in fromstring(package.read(one.get("href"))).findall("*/{*}item")]


def canvas_accepts(item, value):
    """Every number in a rule is right, whatever its score, and an attempt keeps four decimals."""
    ends = [[float(end.text) for end in both] for both in item.findall(".//{*}or/{*}and")]
    return any(low <= round(value, 4) <= high for low, high in ends)


def unit_of(html):
    power = re.search("units of 10⁻([³⁶⁹])", html)
    return 10.0 ** -{"³": 3, "⁶": 6, "⁹": 9}[power[1]] if power else 1


def words(html):
    return BeautifulSoup(html, "html.parser").text.replace("\xa0", " ")


@pytest.mark.parametrize("name", QUESTIONS)
def test_each_platform_marks_as_we_do(name):
    variants = [question(name, seed) for seed in range(3)]
    items = (
        moodle_questions(moodle_xml("T", {name: variants})),
        canvas_items(qti_package("T", {name: variants})),
    )
    for asked, moodle, canvas in zip(variants, *items, strict=True):
        feedback = {
            one.get("ident"): one.findtext(".//{*}mattext") for one in canvas.findall("{*}itemfeedback")
        }
        assert {one.get("linkrefid") for one in canvas.findall(".//{*}displayfeedback")} == set(feedback)
        assert feedback["general_fb"] == moodle.findtext("generalfeedback/text") != ""
        if asked.choices:
            right = [choice == asked.answer for choice in asked.choices]
            assert [one.get("fraction") == "100" for one in moodle.findall("answer")] == right
            label = canvas.findtext(".//{*}respcondition[@continue='No']/*/{*}varequal")
            assert [one.get("ident") == label for one in canvas.findall(".//{*}response_label")] == right
            assert "Correct." in feedback[f"{label}_fb"]
            continue
        unit = unit_of(canvas.findtext("{*}presentation/*/{*}mattext"))
        assert asked.unit in moodle.findtext("questiontext/text")
        assert feedback["general_incorrect_fb"].count("If you got") == len(asked.slips)
        near = [asked.answer * (1 + share * asked.tolerance) for share in (-3, -0.4, 0, 0.4, 3)]
        rounded = [float(f"{one:.2g}") for one in (asked.answer, *asked.slips.values())]
        for value in (*near, *rounded, *asked.slips.values(), -asked.answer, 12345):
            ours, (is_right, html) = reply_to(asked, value), moodle_marks(moodle, value)
            assert is_right == canvas_accepts(canvas, value / unit) == ours.is_right, value
            assert words(html) == re.sub(r"\$(.+?)\$", r"\\(\1\\)", ours.text)


def test_text_stays_text_and_tex_is_left_to_mathjax():
    text = "]]> <b>a</b> & $5, $$6$$ \\(x\\) a*b*c"
    hers = dh.Question("$a<b$ <i> \\$5\x00\x1b $$c$$", 1e-20)
    banks = {"a": [PlainQuestion(text + "\x0b\ud800", "<", choices=["<", "&"])], "b": [hers]}
    in_moodle = [one.findtext("questiontext/text") for one in moodle_questions(moodle_xml("<&/", banks))]
    in_canvas = [one.findtext(".//{*}mattext") for one in canvas_items(qti_package("<&/", banks))]
    for plain, written in (in_moodle, in_canvas):
        assert words(plain) == text and "$$" not in plain and "\\(" not in plain
        assert words(written).startswith(r"\(a<b\) <i> $5 \(\displaystyle c\)") and "units of 10⁻" in written
    path = fromstring(moodle_xml("<&/", banks)).findtext("*/category/text")
    assert [part.strip() for part in re.split("(?<!/)/(?!/)", path)] == ["top", "<&//", "a"]


@pytest.mark.parametrize(("suffix", "read"), [("xml", moodle_questions), ("zip", canvas_items)])
def test_the_command_writes_distinct_variants_and_replaces_only_its_own_file(suffix, read, tmp_path):
    path = tmp_path / f"bank.{suffix}"
    command = [
        "export",
        "quiz",
        str(path),
        "--exercises",
        "wall-potential",
        "hidden-error",
        "--variants",
        "5",
    ]
    assert main(command) == 0
    first = path.read_bytes()
    texts = [one.findtext("questiontext/text") or one.findtext(".//{*}mattext") for one in read(first)]
    assert len(texts) == len(set(texts)) == 6
    assert main([*command, "--seed", "x"]) == 0 and path.read_bytes() != first
    path.write_bytes(edited := b" " + first)
    assert main(command) == 1 and path.read_bytes() == edited
    assert main([*command, "--overwrite"]) == 0 and path.read_bytes() == first


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("quiz a.txt", "must end in .xml or .zip"),
        ("quiz a.xml --variants 0", "from 1 to 500"),
        ("quiz a.xml --lessons 12", "lesson 12"),
        ("quiz a.xml --exercises mine", "add --notebooks"),
        ("quiz a.xml --salt KCl", "leave out --salt"),
        ("activity a.svg --variants 3", "export quiz"),
    ],
)
def test_a_mistake_writes_nothing(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["export", *arguments.split()]) == 1
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_the_manuals_exercise_goes_from_a_notebook_into_a_quiz(tmp_path):
    manual = (Path(__file__).parents[1] / "docs/how-to/write-an-exercise.md").read_text("utf-8")
    write(tmp_path / "mine/week.ipynb", *map(code, re.findall(r"```python\n(.*?)```", manual, re.S)[:1]))
    command = ["export", "quiz", str(tmp_path / "bank.xml"), "--notebooks", str(tmp_path / "mine")]
    assert main([*command, "--exercises", "my_strength"]) == 0
    items = moodle_questions((tmp_path / "bank.xml").read_bytes())
    assert len(items) == 20
    for item in items:
        molality = float(re.search(r"of ([\d.]+)", item.findtext("questiontext/text"))[1])
        assert moodle_marks(item, 6 * molality)[0]
        assert r"\(\frac{1}{2}\)" in moodle_marks(item, 12 * molality)[1]
