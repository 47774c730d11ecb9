#!/usr/bin/env bash
# The tests that start threads, under ThreadSanitizer.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

folder=$builds/tsan
CC=clang configure "$folder" -Dwerror=true -Db_sanitize=thread -Db_lundef=false -Doptimization=1 \
    -Dc_args=-gline-tables-only
mapfile -t names < <(compiled_tests tsan | grep -xE 'threads|algebra|split portable')
[[ ${#names[@]} == 3 ]] || die 'a test that starts threads has changed its name'
# Given names, Meson builds only what those tests need.
PFACTOR_TEST_QUICK=1 TSAN_OPTIONS=halt_on_error=1 run_tests "$folder" "${names[@]}"
