#!/usr/bin/env bash
# The tests built by clang, under AddressSanitizer and UndefinedBehaviorSanitizer.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

CC=clang variant asan -Db_sanitize=address,undefined -Db_lundef=false -Doptimization=1 \
    -Dc_args='-fno-sanitize-recover=all -gline-tables-only'
UBSAN_OPTIONS=print_stacktrace=1 quick_tests asan
