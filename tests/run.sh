#!/usr/bin/env bash
# Builds and runs the tests. Arguments go to `meson test`: tests/run.sh --suite word
[ -n "${BASH_VERSION:-}" ] || exec bash "$0" "$@"
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/scripts/common.sh"

prepare() {
    install_build_tools
    install_packages libcmocka-dev
    configure_default
    look_again
    compile "$build" meson-test-prereq
}

locked prepare
run_tests "$build" "$@"
