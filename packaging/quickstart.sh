#!/usr/bin/env bash
# Installs what is missing, builds Graunt, and then runs or tests it.
set -euo pipefail

usage() {
    cat <<'TEXT'
Usage: packaging/quickstart.sh COMMAND

  run [PATH...]   open the window, with any data files given
  test            run the tests, which need no display
  build           build the two programs into build/bin
  benchmark       time the fits, the forecasts and the window
  lint            check the formatting, and run clang-tidy and ShellCheck

Missing Debian packages are installed with apt-get, through sudo if need be.
GRAUNT_BUILD_DIR names another folder than build.
TEXT
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${GRAUNT_BUILD_DIR:-$root/build}

build_packages=(
    g++ cmake ninja-build ccache pkg-config
    qt6-base-dev qt6-charts-dev qt6-svg-dev qt6-qpa-plugins libqt6opengl6-dev libgl-dev
    libeigen3-dev libboost-dev libnlopt-dev libtbb-dev nlohmann-json3-dev libcli11-dev libfmt-dev
    libarchive-dev zlib1g-dev libpugixml-dev libhwy-dev libbenchmark-dev fonts-dejavu-core
    fonts-dejavu-extra
)
test_packages=(poppler-utils)
lint_packages=(git python3 clang-format-19 clang-tidy-19 shellcheck mypy flake8)

install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system. Install the equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

build_targets() {
    install_missing "${build_packages[@]}"
    local options=()
    if [[ ! -f $build/CMakeCache.txt ]]; then
        options+=(-G Ninja)
    fi
    if [[ -n ${GRAUNT_WARNINGS_AS_ERRORS:-} ]]; then
        options+=("-DGRAUNT_WARNINGS_AS_ERRORS=$GRAUNT_WARNINGS_AS_ERRORS")
    fi
    cmake -S "$root" -B "$build" "${options[@]}" --log-level=WARNING
    cmake --build "$build" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$@"
}

command=${1:-}
shift || true
case $command in
run)
    build_targets graunt graunt-cli
    if [[ $(uname) == Linux && -z ${DISPLAY:-}${WAYLAND_DISPLAY:-}${QT_QPA_PLATFORM:-} ]]; then
        echo "Graunt is built, but there is no display. $build/bin/graunt-cli needs none." >&2
        exit 1
    fi
    exec "$build/bin/graunt" "$@"
    ;;
build)
    build_targets graunt graunt-cli
    ;;
test)
    install_missing "${build_packages[@]}" "${test_packages[@]}"
    build_targets all
    ctest --test-dir "$build" --output-on-failure --no-tests=error \
        --parallel "$(getconf _NPROCESSORS_ONLN)" "$@"
    # CTest counts a suite as passed even if some of its cases were skipped.
    grep -h '^SKIP' "$build/Testing/Temporary/LastTest.log" | sed 's/^.*) /Skipped: /' | sort | uniq -c || true
    ;;
benchmark)
    build_targets graunt-benchmarks
    exec "$build/bin/graunt-benchmarks" "$@"
    ;;
lint)
    install_missing "${build_packages[@]}" "${lint_packages[@]}"
    # clang-tidy reads the files that Qt generates during the build.
    build_targets all
    exec /usr/bin/python3 "$root/.ci/lint.py" "$build"
    ;;
-h | --help | help)
    usage
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
