#!/usr/bin/env bash
# Holds the ABI to the baseline, and the header, the version script and the libraries to each
# other. With --update, it writes a new baseline instead: see doc/abi.md.
set -euo pipefail
# shellcheck source=tests/scripts/checks.sh
source "$(dirname "$0")/../scripts/checks.sh"
export LC_ALL=C

[[ $* == '' || $* == --update ]] || die "usage: tests/abi/run.sh [--update]"
[[ $(uname -sm) == 'Linux x86_64' ]] || die "the baseline describes x86-64 Linux"
baseline=$root/tests/abi/libpfactor.abi
debug=$builds/abi

# Types that the public header does not define are opaque, and stay out of the description.
describe() {
    abidw --headers-dir "$root/include" --drop-private-types --drop-undefined-syms \
        --exported-interfaces-only --no-corpus-path --no-comp-dir-path --no-show-locs \
        --no-elf-needed --no-parameter-names --short-locs --type-id-style hash \
        "$debug/lib/libpfactor.so"
}

# The compiler lists the prototypes, so that no layout or missing macro can hide one.
declared() {
    gcc -x c -fsyntax-only -aux-info "$scratch/prototypes" "$root/include/pfactor.h"
    sed -nE 's|^/\* .*/pfactor\.h:[^(]*[ *]([a-z0-9_]+) \(.*|\1|p' "$scratch/prototypes" | sort
}

listed() {
    sed -nE 's/^ *([A-Za-z0-9_]+);$/\1/p' "$root/lib/pfactor.map" | sort
}

exported() {
    nm -D --defined-only "$debug/lib/libpfactor.so" | awk '$2 != "A" { print $3 }' |
        sed 's/@.*//' | sort
}

agrees_with_header() {
    declared >in-header
    "$1" >found
    [[ -s in-header ]]
    diff -u in-header found
}

static_symbols_are_prefixed() {
    nm -g --defined-only "$debug/lib/libpfactor.a" >symbols
    grep -q ' pfactor_version$' symbols
    # shellcheck disable=SC2016 # awk's fields
    prints "" awk 'NF == 3 && $3 !~ /^pfactor_/' symbols
}

install_build_tools
install_packages abigail-tools
CC=gcc configure "$debug" -Dbuildtype=debug -Dtests=disabled -Dexamples=false
compile "$debug" all
describe >"$scratch/current.abi"
if [[ $* == --update ]]; then
    cp "$scratch/current.abi" "$baseline"
    exit
fi

check "the version script lists what the header declares" agrees_with_header listed
check "the shared library exports what the header declares" agrees_with_header exported
check "the static library's symbols begin with pfactor_" static_symbols_are_prefixed
check "the ABI is compatible with the baseline" \
    abidiff --no-default-suppression --no-added-syms "$baseline" current.abi
finish_checks
