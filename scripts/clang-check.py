#!/usr/bin/env python3
"""Runs Clang over the sources of the configured build, for scripts/lint and scripts/check-portability.

    clang-check.py tidy|alone [PART_OF_A_PATH...]

`tidy` gives clang-tidy each translation unit of the build, and the fuzzers. `alone` compiles each source file of the
program by itself, with libc++. What has passed, with the same text, headers, flags and installed packages, is
remembered in the user's cache folder for all checkouts, and not checked again.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SEARCHED = [ROOT / folder for folder in ("renderer", "renderer/include", "app", "tests", "assets/modeller")]
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "inkpass/passed")
WORTH_PRECOMPILING = 6  # source files; fewer are parsed sooner than their common header is stored


@dataclass
class Check:
    """Any one of `prefixes` may be precompiled for it without changing the outcome."""

    source: Path
    prefixes: list[Path]


@cache
def includes(file: Path) -> list[Path]:
    """The project's own files that it includes, in order."""
    names = re.findall(r'^#include ["<](.+?)[">]', file.read_text(), re.MULTILINE)
    found = (next((f / name for f in (file.parent, *SEARCHED) if (f / name).is_file()), None) for name in names)
    return [path for path in found if path and path.is_relative_to(ROOT)]


@cache
def reached(file: Path) -> frozenset[Path]:
    return frozenset([file]).union(*map(reached, includes(file)))


def weight(file: Path) -> int:
    return sum(path.stat().st_size for path in reached(file))


def flags_of(commands: list[dict[str, str]]) -> list[str]:
    """One set that serves every file, so that all can share precompiled headers. The build enforces the layers."""
    flags: set[str] = set()
    for entry in commands:
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags.update(word for word in words if word.startswith(("-I", "-D", "-isystem")))
    return ["-std=c++20", "-w", *sorted(flags)]


def tidy_checks(units: list[Path]) -> list[Check]:
    """clang-tidy passes over what is precompiled, so that can only be the libraries' headers."""
    tests, program = (next(ROOT.glob(f"build/*/CMakeFiles/{n}_headers.dir/cmake_pch.hxx")) for n in ("test", "inkpass"))
    units = units + sorted(ROOT.glob("tests/fuzz/*.cpp"))
    return [Check(unit, [tests if unit.is_relative_to(ROOT / "build/tests") else program]) for unit in units]


def alone_checks(units: list[Path]) -> list[Check]:
    """Only what a file's first include reaches is put before it, so a missing include still shows."""
    sources = {path for unit in units for path in reached(unit) if path.suffix == ".cpp"}
    own = sorted(path for path in sources if path.relative_to(ROOT).parts[0] in ("renderer", "app"))
    return [Check(path, [header for first in includes(path)[:1] for header in reached(first)]) for path in own]


def stamp_of(check: Check, setup: str) -> Path:
    texts = (f"{path}\n{path.read_text()}" for path in sorted(reached(check.source)))
    return PASSED / hashlib.sha256("\0".join([setup, *texts]).replace(str(ROOT), "").encode()).hexdigest()


def share_prefixes(checks: list[Check]) -> dict[Path, Path]:
    """By source file, the header to precompile: the heaviest that enough of the files have in common."""
    chosen: dict[Path, Path] = {}
    for header in sorted({path for check in checks for path in check.prefixes}, key=lambda h: (-weight(h), h)):
        users = [check.source for check in checks if header in check.prefixes and check.source not in chosen]
        if len(users) >= WORTH_PRECOMPILING:
            chosen.update(dict.fromkeys(users, header))
    return chosen


def succeeds(command: list[str | Path]) -> bool:
    outcome = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, cwd=ROOT)
    if outcome.returncode != 0:
        print(outcome.stdout, flush=True)
    return outcome.returncode == 0


def main(mode: str, wanted: list[str]) -> int:
    tidy = mode == "tidy"
    commands = [c for c in json.loads((ROOT / "build/compile_commands.json").read_text())
                if c["file"].endswith((".cpp", ".cxx")) and "_headers.dir" not in c["command"].split(" -o ")[1]]
    checks = (tidy_checks if tidy else alone_checks)([Path(c["file"]) for c in commands])
    checks = [check for check in checks if any(part in str(check.source) for part in wanted or [""])]
    if not checks:
        sys.exit("No source file matches.")
    # Nothing is linked, so it does no harm that Debian's libraries were built for another C++ library.
    compiler, flags = ("clang++-22", []) if tidy else ("clang++-19", ["-stdlib=libc++"])
    flags += flags_of(commands)
    packages = subprocess.run("dpkg-query -W || date", shell=True, capture_output=True, text=True).stdout
    setup = "\0".join([mode, *flags, packages, Path(__file__).read_text(), (ROOT / ".clang-tidy").read_text()])
    stamps = {check.source: stamp_of(check, setup) for check in checks}
    due = sorted((check for check in checks if not stamps[check.source].exists()), key=lambda c: -weight(c.source))
    prefixes = share_prefixes(due)
    PASSED.mkdir(parents=True, exist_ok=True)

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        stored = {header: f"{scratch}/{i}.pch" for i, header in enumerate(set(prefixes.values()))}

        def precompile(header: Path) -> bool:
            Path(stored[header] + ".hpp").write_text(f'#include "{header}"\n')
            return succeeds([compiler, *flags, "-fpch-instantiate-templates", stored[header] + ".hpp", "-o", stored[header]])

        def run(check: Check) -> bool:
            source = check.source
            own = flags + (["-include-pch", stored[prefixes[source]]] if source in prefixes else [])
            passed = succeeds(["clang-tidy-22", "--quiet", "--config-file=.clang-tidy", source, "--", *own] if tidy
                              else [compiler, *own, "-fsyntax-only", source])
            if passed:
                stamps[source].touch()
            return passed

        passed = all(list(pool.map(precompile, stored))) and all(list(pool.map(run, due)))
    print(f"Checked {len(due)} of {len(checks)} translation units; the others had passed as they are.")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]) if sys.argv[1:2] in (["tidy"], ["alone"]) else __doc__)
