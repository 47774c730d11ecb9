#!/usr/bin/env bash
# Builds the fuzzers with clang, ASan and UBSan, and runs them one after another.
# An input that fails lands in .build/fuzz/found/. Once its fault is fixed, move it to
# tests/fuzz/kept/TARGET/, where the test suite replays it.
[ -n "${BASH_VERSION:-}" ] || exec bash "$0" "$@"
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

usage="usage: tests/fuzz/run.sh [SECONDS [numbers|tables|checkpoints]...]"
all_targets=(numbers tables checkpoints)
seconds=${1:-600}
[[ $seconds =~ ^[1-9][0-9]*$ ]] || die "'$seconds' is no number of seconds; $usage"
[[ $# == 0 ]] || shift
[[ $# != 0 ]] || set -- "${all_targets[@]}"
for target; do
    [[ -d $root/tests/fuzz/kept/$target ]] || die "there is no fuzzer '$target'; $usage"
done
folder=$builds/fuzz

prepare() {
    install_build_tools
    install_packages clang libclang-rt-dev libcmocka-dev
    CC=clang configure "$folder" -Doptimization=1 -Ddebug=true -Dexamples=false \
        -Dtests=enabled -Db_sanitize=address,undefined -Db_lundef=false \
        -Dc_args='-fsanitize=fuzzer-no-link -fno-sanitize-recover=all'
    compile "$folder" tests/fuzz/write_seeds "${all_targets[@]/#/tests/fuzz/fuzz_}"
    mkdir -p "$folder/found" "${all_targets[@]/#/$folder/corpus/}"
    cd "$folder/corpus" && ../tests/fuzz/write_seeds
}

locked prepare
for target; do
    "$folder/tests/fuzz/fuzz_$target" -max_total_time="$seconds" -timeout=20 -rss_limit_mb=1024 \
        -print_final_stats=1 -artifact_prefix="$folder/found/$target-" \
        "$folder/corpus/$target" "$root/tests/fuzz/kept/$target"
done
