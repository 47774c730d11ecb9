# shellcheck shell=bash
# What the CI stages share. Each runs from the top of the checkout, and can be run alone.
set -euo pipefail
# shellcheck source=tests/scripts/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tests/scripts/checks.sh"
cd "$root"

export PFACTOR_MESON_OPTIONS="-Dwerror=true -Dmpi=enabled"
export PYTHONDONTWRITEBYTECODE=1

# The files that match the patterns, committed or not, one a line.
sources() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# variant NAME OPTION...: builds everything in a folder of that name, with warnings as errors.
variant() {
    configure "$builds/$1" -Dwerror=true "${@:2}"
    compile "$builds/$1" all
}

# quick_tests NAME MESON-TEST-ARGUMENT...: the shortened tests, for sanitizers and emulators.
quick_tests() {
    PFACTOR_TEST_QUICK=1 run_tests "$builds/$1" --no-rebuild "${@:2}"
}

# The names of a build's tests that are compiled programs, not scripts, one a line.
compiled_tests() {
    meson introspect --tests "$builds/$1" | python3 -c '
import json, sys
for test in json.load(sys.stdin):
    if test["cmd"][0].startswith(sys.argv[1]):
        print(test["name"])' "$(realpath "$builds")"
}
