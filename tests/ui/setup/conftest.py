import pytest
from PySide6.QtWidgets import QFileDialog


@pytest.fixture
def choose_file(monkeypatch, tmp_path):
    """Writes a file, which the next file dialog answers with."""
    waiting = []

    def choose(name, rows):
        path = tmp_path / name
        path.write_text("\n".join(rows) + "\n", encoding="utf-8")
        waiting.append(path)
        return path

    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(waiting.pop(0)), ""))
    return choose
