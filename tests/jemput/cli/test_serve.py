import socket
import tomllib

from jemput.cli.main import main
from jemput.cli.serve import APP


def test_a_port_in_use_is_refused_by_number(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port)]) == 2
    assert f"port {port} cannot be used" in capsys.readouterr().err


def test_a_port_out_of_range_is_refused(capsys):
    assert main(["--port", "70000"]) == 2
    assert "70000" in capsys.readouterr().err


def test_the_settings_beside_the_app_keep_it_private():
    settings = tomllib.loads((APP.parent / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
    assert settings["server"]["address"] == "127.0.0.1"
    assert settings["server"]["showEmailPrompt"] is False
    assert settings["browser"]["gatherUsageStats"] is False
    assert settings["client"]["showErrorDetails"] == "none"
