#!/usr/bin/env bash
# Installs the last commit outside the checkout, from a tarball and from a clone, and builds users'
# programs against each in every way that the manual offers.
set -euo pipefail
# shellcheck source=tests/scripts/checks.sh
source "$(dirname "$0")/../scripts/checks.sh"

here=$root/tests/install
factors="7432339208719 341117531003194129"
strict=(-Wall -Wextra -Wpedantic -Werror)

# A user has GMP, but no cmocka.
hide_all_but_gmp() {
    mkdir "$scratch/pkgconfig"
    cp "$(pkg-config --variable=pcfiledir gmp)/gmp.pc" "$scratch/pkgconfig"
    export PKG_CONFIG_LIBDIR=$scratch/pkgconfig
}

# Unoptimised, which saves most of the time and changes nothing that is tested here.
install_from() {
    meson setup "$1/build" "$1" --prefix "$prefix" --libdir lib -Doptimization=0
    meson install -C "$1/build"
    rm -r "$1"
}

from_clone() {
    git clone -q "file://$root" clone
    meson setup clone/build-dist clone
    meson dist -C clone/build-dist --no-tests --formats gztar
    cp clone/build-dist/meson-dist/libpfactor-*.tar.gz source.tar.gz
    install_from clone
}

unpack() {
    mkdir -p "$1"
    tar -xf source.tar.gz -C "$1" --strip-components 1
}

from_tarball() {
    unpack tarball
    install_from tarball
}

only_needs_gmp() {
    local needed
    needed=$(readelf -d "$prefix/lib/libpfactor.so.1" | grep NEEDED)
    prints "" sed -E '/\[(libgmp|libm|libc|libpthread)\.so|\[ld-/d' <<<"$needed"
}

# through_pkg_config SOURCE COMPILER...
through_pkg_config() {
    # shellcheck disable=SC2046 # a list of flags
    "${@:2}" "${strict[@]}" "$here/$1" -o user $(pkg-config --cflags --libs pfactor)
    prints "$factors" ./user
}

statically() {
    # shellcheck disable=SC2046 # a list of flags
    "$@" "$here/gmp_user.c" -static -o user $(pkg-config --static --cflags --libs pfactor)
    prints "$factors" env -u LD_LIBRARY_PATH ./user
}

# The variables stand in for a prefix that the compiler searches, such as /usr/local.
plain_cc() {
    CPATH=$prefix/include LIBRARY_PATH=$prefix/lib cc "$@"
}

plainly() {
    plain_cc "$here/$1" -o user "${@:2}"
    prints "$factors" ./user
}

with_cmake() {
    rm -rf cmake-build
    cmake -S "$here/cmake" -B cmake-build -G Ninja
    cmake --build cmake-build
    prints "$factors" cmake-build/user
}

course_examples() {
    local example
    for example in "$root"/examples/course/*.c; do
        cp "$example" alone.c
        plain_cc -std=c99 "${strict[@]}" alone.c -o alone -lpfactor -lgmp
    done
}

program_runs_anywhere() {
    cp -r "$prefix" "moved $1"
    prints "12: 2 2 3" env -u LD_LIBRARY_PATH "moved $1/bin/pfactor" 12
}

# as_meson_project FOLDER WHERE-PFACTOR-IS-FOUND
as_meson_project() {
    mkdir -p "$1"
    cp "$here/subproject/meson.build" "$here/gmp_user.c" "$1"
    exits 0 "$2" meson setup "$1/build" "$1"
    ninja -C "$1/build"
    prints "$factors" "$1/build/user"
}

as_subproject() {
    unset PKG_CONFIG_PATH LD_LIBRARY_PATH
    unpack parent/subprojects/libpfactor
    as_meson_project parent "Executing subproject libpfactor"
}

install_build_tools
install_packages git g++ cmake
hide_all_but_gmp
for origin in clone tarball; do
    prefix=$scratch/from-$origin
    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
    check "$origin: installs" "from_$origin"
    check "$origin: needs only GMP and the C library" only_needs_gmp
    check "$origin: C99, shared" through_pkg_config gmp_user.c cc -std=c99
    check "$origin: C++, shared" through_pkg_config gmp_user.c c++ -std=c++11 -x c++
    check "$origin: C99, static" statically cc -std=c99
    check "$origin: C++, static" statically c++ -std=c++20 -x c++
    check "$origin: cc x.c -lpfactor" plainly user.c -lpfactor
    check "$origin: cc x.c -lpfactor -lgmp" plainly gmp_user.c -lpfactor -lgmp
    check "$origin: CMake" with_cmake
    check "$origin: Meson" as_meson_project "meson-$origin" "Run-time dependency pfactor found: YES"
    check "$origin: each course example alone" course_examples
    check "$origin: the program runs from any prefix" program_runs_anywhere "$origin"
done
check "Meson subproject" as_subproject
finish_checks
