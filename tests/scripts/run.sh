#!/usr/bin/env bash
# Tests the run.sh scripts. Package installation is tested on stand-ins for apt-get and sudo.
set -euo pipefail
# shellcheck source=tests/scripts/checks.sh
source "$(dirname "$0")/checks.sh"

run=$root/examples/run.sh
bench=$root/tests/bench/run.sh

builds_in_silence() {
    rm -f "$build/examples/pfactor"
    echo 12 15 | prints $'12: 2 2 3\n15: 3 5' "$run"
}

two_at_once() {
    rm -f "$build/examples/pfactor"
    "$run" 35 | cut -d: -f2 | prints $'5: 5\n7: 7' "$run"
}

keeps_the_working_folder() {
    if "$run" --timeout 0.2 --checkpoint here.ckpt '(2^521-1)*(2^607-1)'; then false; fi
    [[ -s here.ckpt ]]
}

# stand_in NAME SCRIPT
stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}

# on_machine USER-ID TOOL...: asks for two packages, on a machine that has only Meson and the tools.
on_machine() {
    local tool
    rm -rf bin
    mkdir bin
    ln -s "$(command -v env)" bin
    stand_in id "echo $1"
    for tool in meson "${@:2}"; do
        stand_in "$tool" "echo $tool \"\$*\" >>calls"
    done
    : >calls
    PATH=$PWD/bin install_packages meson ninja-build
}

installs_as_root() {
    on_machine 0 apt-get sudo
    grep -x 'apt-get .* update' calls
    grep -x 'apt-get .* install --no-install-recommends --no-remove ninja-build' calls
}

installs_through_sudo() {
    on_machine 1000 apt-get sudo
    grep -x 'sudo .* apt-get .* install .* ninja-build' calls
}

names_every_row_once() {
    "$bench" --list >rows
    grep -q '^python/' rows
    grep -qv '^python/' rows
    sort rows | prints "" uniq -d
}

install_build_tools
check "the README's command, from another folder" \
    prints "340282366920938463463374607431768211457: 59649589127497217 5704689200685129054721" \
    "$run" '2^128+1'
check "building leaves standard input and output alone" builds_in_silence
check "two runs at once" two_at_once
check "the program's exit status comes through" exits 1 "4: 2 2" "$run" twelve 4
check "paths are relative to the caller's folder" keeps_the_working_folder
check "root installs what is missing" installs_as_root
check "others install through sudo" installs_through_sudo
check "without sudo it names the packages" exits 1 "Debian's): ninja-build" on_machine 1000 apt-get
check "without apt it names the packages" exits 1 "Debian's): ninja-build" on_machine 0
check "the benchmark lists its rows" names_every_row_once
check "the benchmark runs a row" exits 0 SymPy "$bench" --seed 7 python/random-16
check "an unknown row is an error" exits 1 "no row begins with 'nil'" "$bench" python/ nil
check "an unknown option is an error" exits 1 "unknown option" "$bench" --fast
check "a bad seed is an error" exits 1 "whole number" "$bench" --seed x
finish_checks
