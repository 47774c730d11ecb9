#!/bin/sh
# Builds the fuzzers with clang, ASan and UBSan, and runs them one after another.
# Usage: tests/fuzz/run.sh [SECONDS [numbers|tables|checkpoints]...]
# An input that fails lands in build-fuzz/found/. Once its fault is fixed, move it to
# tests/fuzz/kept/TARGET/, where the test suite replays it.
set -eu
cd "$(dirname "$0")/../.."
seconds=${1:-600}
[ $# -eq 0 ] || shift
[ $# -gt 0 ] || set -- numbers tables checkpoints

build='build-fuzz'
[ -f $build/build.ninja ] ||
    CC=${CC:-clang} meson setup $build -Dbuildtype=debugoptimized -Dexamples=false -Dtests=enabled \
        -Db_sanitize=address,undefined -Db_lundef=false -Dvector=false \
        -Dc_args='-fsanitize=fuzzer-no-link -fno-sanitize-recover=all'
mkdir -p $build/found $build/corpus/numbers $build/corpus/tables $build/corpus/checkpoints
ninja -C $build tests/fuzz/write_seeds
(cd $build/corpus && ../tests/fuzz/write_seeds)

for target; do
    ninja -C $build "tests/fuzz/fuzz_$target"
    "$build/tests/fuzz/fuzz_$target" -max_total_time="$seconds" -timeout=20 -rss_limit_mb=1024 \
        -print_final_stats=1 -artifact_prefix="$build/found/$target-" \
        "$build/corpus/$target" "tests/fuzz/kept/$target"
done
