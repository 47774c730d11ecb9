#!/usr/bin/env bash
# The ordinary build, on an emulated CPU of 2006 that has no AVX, BMI or POPCNT.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

configure_default
compile "$build" meson-test-prereq
quick_tests default --wrapper 'qemu-x86_64 -cpu Conroe' --no-suite programs
