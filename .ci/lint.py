"""Runs every linter on the project. Usage: lint.py BUILD_FOLDER, after a build."""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE_HOME = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
PASSED = CACHE_HOME / "graunt" / "clang-tidy"
CLANG_TIDY = "clang-tidy-19"
# Clang takes std::stable_sort in GCC 12's library for deprecated. GCC checks ours in the build.
TIDY_FLAGS = ["--quiet", "--extra-arg=-Wno-deprecated-declarations"]


def project_files(*patterns: str) -> list[str]:
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard", *patterns]
    listed = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    return [name for name in listed if (ROOT / name).exists()]


def passes(*command: str) -> bool:
    done = subprocess.run(command, cwd=ROOT, text=True, capture_output=True)
    if done.returncode != 0:
        print(f"{command[0]} failed:\n{done.stdout}{done.stderr}", flush=True)
    return done.returncode == 0


def fingerprint(source: Path, entry: dict[str, str]) -> str:
    """Of all that decides clang-tidy's verdict: the flags, the checks and every file read."""
    words = shlex.split(entry["command"])
    output = words.index("-o")
    del words[output:output + 2]
    rule = subprocess.check_output([*words, "-M"], cwd=entry["directory"], text=True)
    read = shlex.split(rule.replace("\\\n", " "))[1:]
    digest = hashlib.sha256(entry["command"].replace(str(ROOT), "").encode())
    digest.update(shlex.join(TIDY_FLAGS).encode())
    digest.update(subprocess.check_output([CLANG_TIDY, "--version"]))
    digest.update(subprocess.check_output([CLANG_TIDY, "--dump-config", source, "--"]))
    for name in read:
        digest.update(Path(entry["directory"], name).read_bytes())
    return digest.hexdigest()


def tidy(build: Path) -> bool:
    entries = json.loads((build / "compile_commands.json").read_text())
    by_source = {Path(entry["file"]).resolve(): entry for entry in entries}
    PASSED.mkdir(parents=True, exist_ok=True)

    def check(name: str) -> bool:
        source = ROOT / name
        if source not in by_source:
            print(f"{name} is in no target.")
            return False
        # A file takes up to a minute, so one that has passed is not checked again.
        verdict = PASSED / fingerprint(source, by_source[source])
        if not verdict.exists() and passes(CLANG_TIDY, *TIDY_FLAGS, "-p", str(build), name):
            verdict.touch()
        return verdict.exists()

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return all(list(pool.map(check, project_files("*.cpp"))))


def main() -> int:
    scripts = project_files("*.py")
    verdicts = [
        passes("clang-format-19", "--dry-run", "--Werror", *project_files("*.cpp", "*.h")),
        passes("shellcheck", ".ci/run", *project_files("*.sh")),
        passes(sys.executable, "-m", "flake8", "--max-line-length=100", *scripts),
        passes(sys.executable, "-m", "mypy", "--strict", *scripts),
        tidy(Path(sys.argv[1]).resolve()),
    ]
    print("The linters found nothing." if all(verdicts) else "The linters found problems.")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
