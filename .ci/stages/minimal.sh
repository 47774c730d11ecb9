#!/usr/bin/env bash
# A clang build with every option off still factors, and holds no trace of them.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

factors() {
    clang -I "$root/include" "$root/tests/install/user.c" "$library" -lgmp -lm -o user
    prints "7432339208719 341117531003194129" ./user
}

# lacks PATTERN COMMAND...
lacks() {
    "${@:2}" "$library" >listing
    prints "" sed -En "/$1/p" listing
}

CC=clang variant minimal -Dthreads=false -Dvector=false -Dtests=disabled -Dexamples=false
library=$builds/minimal/lib/libpfactor.a
check "it factors" factors
check "it starts no thread" lacks pthread_create nm
check "it has no wide registers" lacks '%[yz]mm' objdump -d
finish_checks
