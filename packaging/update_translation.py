#!/usr/bin/env python3
"""Makes or updates a Qt translation file. Usage: update_translation.py BUILD_FOLDER FILE.ts"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def declared_texts(build: Path) -> list[str]:
    """Those of the models and analyses, which lupdate cannot find, as the engine has no Qt."""
    texts: list[str] = []
    listed = subprocess.check_output([build / "bin/graunt-cli", "models", "--json"])
    for model in json.loads(listed):
        texts += [model["title"], model["summary"], model.get("recommendation", "")]
        for option in model["options"]:
            texts += [option["title"], option["explanation"], *option.get("choice_titles", [])]
    listed = subprocess.check_output([build / "bin/graunt-cli", "analyses", "--json"])
    for analysis in json.loads(listed):
        texts += [analysis["title"], analysis["summary"]]
        for part in analysis["options"] + analysis["table_options"] + analysis["tables"]:
            texts += [part["title"], part["explanation"], *part.get("choice_titles", [])]
    return sorted(set(texts) - {""})


def main(build: Path, translation: str) -> int:
    lupdate = shutil.which("lupdate", path="/usr/lib/qt6/bin") or "lupdate"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "models.cpp").write_text("".join(
            f'QT_TRANSLATE_NOOP("Models", {json.dumps(text, ensure_ascii=False)});\n'
            for text in declared_texts(build)), encoding="utf-8")
        return subprocess.call([lupdate, "-locations", "none", "-I", ROOT / "ui", ROOT / "ui",
                                ROOT / "app/window", folder, "-ts", translation])


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]) if len(sys.argv) == 3 else __doc__)
