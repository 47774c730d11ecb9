#!/usr/bin/env bash
# Builds and runs the benchmark, beside whichever peers can be installed.
[ -n "${BASH_VERSION:-}" ] || exec bash "$0" "$@"
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

usage="usage: tests/bench/run.sh [--list] [--slow] [--seed N] [ROW-PREFIX...]"
arguments=("$@")
prefixes=()
with_slow=false
while [[ $# != 0 ]]; do
    case $1 in
    --list | --slow) with_slow=true ;;
    --seed)
        [[ ${2:-} =~ ^[0-9]{1,19}$ ]] || die "--seed needs a whole number of at most 19 digits"
        shift
        ;;
    -h | --help) echo "$usage" && exit ;;
    -*) die "unknown option $1; $usage" ;;
    *) prefixes+=("$1") ;;
    esac
    shift
done

programs() {
    ninja -C "$build" -t targets all | sed -n 's|^\(tests/bench/.*bench_[^/.]*\): c_LINKER$|\1|p'
}

prepare() {
    install_build_tools
    install_packages "${peer_packages[@]}" || say "Going on without them."
    configure_default
    look_again
    compile "$build" build.ninja
    # shellcheck disable=SC2046 # one target a word
    compile "$build" pfactor-shared $(programs)
}

# Debian's SymPy belongs to /usr/bin/python3, which need not be the first on the path.
python=python3
if ! python3 -c 'import sympy' 2>/dev/null && [[ -x /usr/bin/python3 ]]; then
    python=/usr/bin/python3
fi

run_all() {
    local program status=0
    for program in $(programs); do
        "$build/$program" "$@" || status=1
    done
    PFACTOR_LIBRARY=$build/lib/libpfactor.so PYTHONPATH=$root/examples/python \
        "$python" -B "$root/tests/bench/python/bench_python.py" "$@" || status=1
    return "$status"
}

# A prefix that would run nothing is a mistake, and is reported before any row takes time.
check_prefix() {
    local rows
    rows=$(run_all --list "$1")
    [[ -n $rows ]] || die "no row begins with '$1'; --list names them"
    $with_slow || grep -qv ' (slow)$' <<<"$rows" || grep -qxF "$1 (slow)" <<<"$rows" ||
        die "every row that begins with '$1' is slow: name one in full, or add --slow"
}

locked prepare
for prefix in ${prefixes[@]+"${prefixes[@]}"}; do
    check_prefix "$prefix"
done
run_all ${arguments[@]+"${arguments[@]}"}
