#!/usr/bin/env bash
# Builds the pfactor program, then runs it with these arguments: examples/run.sh '2^128+1'
[ -n "${BASH_VERSION:-}" ] || exec bash "$0" "$@"
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/../tests/scripts/common.sh"

prepare() {
    install_build_tools
    configure_default
    compile "$build" examples/pfactor
}

locked prepare
exec "$build/examples/pfactor" "$@"
