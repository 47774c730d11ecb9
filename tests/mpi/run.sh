#!/usr/bin/env bash
# Tests the MPI example on three local ranks, which talk through shared memory and loopback.
set -euo pipefail
# shellcheck source=tests/scripts/checks.sh
source "$(dirname "$0")/../scripts/checks.sh"

hard='(2^521-1)*(2^607-1)'

on_ranks() {
    timeout 60 mpirun --allow-run-as-root --host localhost:3 -n 3 --bind-to none \
        --mca plm isolated --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo \
        --mca btl_vader_single_copy_mechanism none --mca mpi_yield_when_idle 1 \
        "$build/examples/mpi/mpi_ecm" "$@"
}

ranges_are_disjoint_and_complete() {
    exits 1 "no divisor found" on_ranks "$hard" 100 50 1000 | tee output
    grep '^rank' output | prints "rank 0 tried sigma 1000 to 1016
rank 1 tried sigma 1017 to 1033
rank 2 tried sigma 1034 to 1049" sort
}

# At B1 = 11,000 this prime falls to the lucky sigma, and to none of the 21,000 before it. Rank 2
# starts just short of it, so the others must stop well inside their 7,000 curves.
all_stop_when_one_finds() {
    local prime=31415926535897932384626433897 lucky=3021472
    exits 0 "divisor $prime, found by rank 2 with sigma $lucky" \
        on_ranks "$prime*(2^521-1)" 11000 21000 $((lucky - 14010)) | tee output
    # shellcheck disable=SC2016 # awk's fields
    prints "" awk '/^rank/ && $7 - $5 > 3500' output
}

install_build_tools
install_packages libopenmpi-dev openmpi-bin
export PFACTOR_MESON_OPTIONS=${PFACTOR_MESON_OPTIONS:--Dmpi=enabled}
configure_default
compile "$build" examples/mpi/mpi_ecm
check "it finds a divisor" exits 0 "divisor 7432339208719," on_ranks '7432339208719*(2^127-1)' 2000
check "all ranks stop when one finds" all_stop_when_one_finds
check "the ranges are disjoint and complete" ranges_are_disjoint_and_complete
check "more ranks than curves" exits 1 "no divisor found" on_ranks "$hard" 100 1
check "a square" exits 0 "divisor 1009, found with no curve" on_ranks '1009^2' 2000
check "a prime" exits 1 "N is prime" on_ranks '2^127-1' 2000
check "no arguments" exits 2 "usage" on_ranks
check "a bad number" exits 2 "mpi_ecm: " on_ranks 1.5 2000
check "a bad bound" exits 2 "B1, CURVES and SIGMA" on_ranks 15 -3
check "a sigma that only rank 0 finds too low" exits 2 "sigma" on_ranks "$hard" 100 3000000 5
finish_checks
