import io
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from dhwidgets import cli
from dhwidgets.cli import servers
from dhwidgets.cli.console import readable_output


def test_lab_never_overwrites_a_students_work(tmp_path):
    assert cli.main(["lab", str(tmp_path), "--copy-only"]) == 0
    (tmp_path / "00-start.ipynb").write_text("my notes")
    (tmp_path / "01-activity.ipynb").unlink()
    assert servers.copy_notebooks(tmp_path) == ["01-activity.ipynb"]
    assert (tmp_path / "00-start.ipynb").read_text() == "my notes"


@pytest.mark.parametrize(("command", "module"), [("lab", "jupyterlab"), ("app", "voila")])
def test_a_missing_extra_says_what_to_install(command, module, monkeypatch, capsys):
    monkeypatch.setattr(servers, "find_spec", lambda name: None)
    assert cli.main([command]) == 1
    assert f"pip install {module}" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["lab", "app"])
def test_a_server_with_no_kernel_is_not_started(command, monkeypatch, capsys):
    monkeypatch.setattr(servers, "find_spec", lambda name: None if name == "ipykernel" else name)
    assert cli.main([command]) == 1
    assert capsys.readouterr().err.endswith("pip install ipykernel\n")


def test_each_extra_brings_what_its_command_needs():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
    for extra, modules in servers.EXTRAS.items():
        listed = {re.match(r"[\w-]+", line)[0] for line in project["optional-dependencies"][extra]}
        listed.discard("ipywidgets")  # the package needs it anyway, and an extra only raises its bound
        assert listed == {servers.PACKAGES.get(module, module) for module in modules}
    assert "six" in project["dependencies"]


def test_the_app_listens_on_loopback_by_default(monkeypatch):
    served = []
    monkeypatch.setattr(servers, "_serve", lambda module, arguments, config: served.extend(arguments) or 0)
    assert cli.main(["app"]) == 0
    assert "--Voila.ip=127.0.0.1" in served


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("equilibrium out.csv --set solvent=methanol", "for water"),
        ("fit out.png --set data=data.csv", "Type the salt"),
        ("fit data.csv --salt NaCl --set data=data.csv", "holds the measurements"),
        ("limiting-slopes out.svg --salt KCl", "does not apply"),
    ],
)
def test_export_writes_nothing_empty_or_harmful(command, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    table = "m,gamma\n0.001,0.965\n0.01,0.903\n0.1,0.779\n"
    (tmp_path / "data.csv").write_text(table)
    assert cli.main(["export", *command.split()]) == 1
    assert message in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == [table]
    assert cli.main(["export", "fit", "fit.csv", "--salt", "NaCl", "--set", "data=data.csv"]) == 0


def test_a_server_options_value_is_not_taken_for_the_folder(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit):
        cli.main(["lab", "--copy-only", "--ip", "127.0.0.1"])
    assert "--ip=127.0.0.1" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def narrow_console(monkeypatch, encoding):
    console = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setattr(sys, "stderr", console)
    return console


@pytest.mark.parametrize("encoding", ["cp1252", "cp1251", "cp932", "cp437", "ascii"])
def test_a_narrow_console_stays_readable(encoding, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    console = narrow_console(monkeypatch, encoding)
    for command in ("", "lab", "app", "export"):
        with pytest.raises(SystemExit, match="0"):
            cli.main([*command.split(), "--help"])
    with pytest.raises(SystemExit, match="2"):
        cli.main(["export", "γ⁺", "out.csv"])
    assert cli.main(["lab", "Łukasz", "--copy-only"]) == 0
    assert cli.main(["export", "activity", "Łukasz/γ.csv"]) == 0
    assert cli.main(["export", "atmosphere", "out.csv", "--set", "ion=N3-"]) == 1
    assert cli.main(["export", "activity", "out.csv", "--set", "temperature=25"]) == 1
    printed = console.buffer.getvalue().decode(encoding)
    assert re.search("Debye.H.ckel", printed) and "Wrote Lukasz" in printed and "ambiguous" in printed
    assert not re.search(r"\\[ux][0-9a-f]{2}", printed)
    assert (tmp_path / "Łukasz" / "γ.csv").exists()
    assert console.errors == "strict"


@pytest.mark.parametrize(
    ("encoding", "text", "shown"),
    [
        ("ascii", "γ± of SO₄²⁻ is 1.2×10⁻⁵ at 25 °C", "gamma+/- of SO4^2- is 1.2x10^-5 at 25 degC"),
        ("ascii", "ϕ, ΔT, εᵣ, 5 µM, Søren, 日", "phi, DeltaT, epsilonr, 5 uM, Soren, \\u65e5"),
        ("cp1252", "Hückel: γ± of Ca²⁺", "Hückel: gamma± of Ca²+"),
        ("utf-8", "γ± of Ca²⁺", "γ± of Ca²⁺"),
    ],
)
def test_only_what_the_console_lacks_is_spelt_out(encoding, text, shown, monkeypatch):
    console = narrow_console(monkeypatch, encoding)
    with readable_output():
        print(text, end="")
    assert console.buffer.getvalue().decode(encoding) == shown


def test_the_command_in_an_ascii_locale(tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "ascii"}
    command = [sys.executable, "-m", "dhwidgets", "export", "activity", tmp_path / "Łukasz.html", "--live"]
    done = subprocess.run(command, env=os.environ | ascii_only, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "γ±" in (tmp_path / "Łukasz.html").read_text(encoding="utf-8")
