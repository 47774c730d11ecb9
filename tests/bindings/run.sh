#!/usr/bin/env bash
# Runs the Python and Rust bindings against an installed library.
set -euo pipefail
# shellcheck source=tests/scripts/checks.sh
source "$(dirname "$0")/../scripts/checks.sh"

rust=$root/examples/rust/factor.rs

rust_factors() {
    rustc --edition 2021 -D warnings "$rust"
    prints $'-12: -1 2 2 3\n1:\n2^128+1: 59649589127497217 5704689200685129054721' \
        ./factor -12 1 '2^128+1'
    exits 1 "6: 2 3" ./factor 1.5 0 6
}

rust_tests() {
    rustc --edition 2021 -D warnings --test "$rust" -o tests
    ./tests
}

install_default_build
install_packages python3-sympy
unset PFACTOR_LIBRARY
export PYTHONPATH=$root/examples/python
# Debian's SymPy belongs to Debian's Python.
check "Python: tests" /usr/bin/python3 -B "$root/tests/bindings/test_python.py"
check "Python: demo" exits 0 "divisor 97" python3 -B "$root/examples/python/demo.py"
check "Python: a missing library is named" \
    exits 1 "set PFACTOR_LIBRARY" env PFACTOR_LIBRARY=/none.so python3 -B -c 'import pfactor'
if rustc --version >/dev/null 2>&1; then
    check "Rust: the program" rust_factors
    check "Rust: the callback" rust_tests
else
    echo "skipped Rust: there is no rustc"
fi
finish_checks
