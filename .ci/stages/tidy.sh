#!/usr/bin/env bash
# clang-tidy on every C file. One that Meson does not build borrows a neighbour's flags.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

configure_default
look_again
sources '*.c' | xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy --quiet -p "$build" 2>&1 |
    sed -E '/^[0-9]+ warnings? generated\.$/d'
