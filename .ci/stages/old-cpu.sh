#!/usr/bin/env bash
# The ordinary build on emulated older CPUs, where an instruction that they lack is a crash.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# on_cpu MODEL GREP-ARGUMENT...
on_cpu() {
    local names
    mapfile -t names < <(compiled_tests default | grep -E "${@:2}" | sort -u)
    [[ ${#names[@]} != 0 ]] || die "no test is picked for $1"
    quick_tests default --wrapper "qemu-x86_64 -cpu $1,check=off" "${names[@]}"
}

configure_default
compile "$build" meson-test-prereq
# Of a test's runs on each back end, take the one that asks for the best: the library must see for
# itself what the CPU lacks. Conroe has no AVX, BMI or POPCNT; Broadwell has AVX2 but no AVX-512.
# The tests left out are slow here, or start programs that the emulator would not follow.
on_cpu Conroe -v ' (portable|avx2)$|^(faults|threads|pfactor|memory_cap)$'
on_cpu Broadwell ' avx512ifma$'
