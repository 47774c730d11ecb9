#!/usr/bin/env bash
# The tests on aarch64 and 32-bit x86, and checkpoints moved among the three machines.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# The programs' tests start other programs, which the emulator would not follow.
for machine in aarch64 i686; do
    variant "$machine" --cross-file "$root/.ci/cross/$machine.ini" -Dtests=enabled -Doptimization=2
    compile "$builds/$machine" tests/portability/relay
    quick_tests "$machine" --no-suite programs
done

relay_on() {
    case $1 in
    x86_64) "$build/tests/portability/relay" "${@:2}" ;;
    aarch64) qemu-aarch64 "$builds/aarch64/tests/portability/relay" "${@:2}" ;;
    i686) qemu-i386 "$builds/i686/tests/portability/relay" "${@:2}" ;;
    esac
}

relay() {
    mkdir "$1"
    relay_on "$1" start "$1"
    relay_on "$2" continue "$1"
    relay_on "$3" finish "$1"
}

configure_default
compile "$build" tests/portability/relay
check "checkpoints from x86_64 by aarch64 to i686" relay x86_64 aarch64 i686
check "checkpoints from i686 by x86_64 to aarch64" relay i686 x86_64 aarch64
check "checkpoints from aarch64 by i686 to x86_64" relay aarch64 i686 x86_64
finish_checks
