# shellcheck shell=bash
# What the run.sh scripts and the CI stages share: installing packages, and building.
# Neither reads standard input or writes to standard output.

root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
builds=${PFACTOR_BUILD_ROOT:-$root/.build}
[[ $builds == /* ]] || builds=$PWD/$builds
build=$builds/default

peer_packages=(libpari-dev libflint-dev libecm-dev gmp-ecm python3-sympy)

say() {
    echo "$*" >&2
}

die() {
    say "${0##*/}: $*"
    exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output status=0
    output=$("$@" 2>&1 </dev/null) || status=$?
    [[ $status == 0 ]] || say "$output"
    return "$status"
}

has_header() {
    # shellcheck disable=SC2086 # CC may hold arguments
    echo "#include <$1>" | ${CC:-cc} -E -x c -
}

# Whether what a Debian package provides is here, however it came.
has_package() {
    case $1 in
    gcc) has_header stddef.h ;;
    libc6-dev) has_header stdio.h ;;
    meson | pkg-config) command -v "$1" ;;
    ninja-build) command -v ninja ;;
    libgmp-dev) pkg-config --exists gmp ;;
    libcmocka-dev) pkg-config --exists cmocka ;;
    libpari-dev) has_header pari/pari.h ;;
    libflint-dev) has_header flint/flint.h ;;
    libecm-dev) has_header ecm.h ;;
    gmp-ecm) command -v ecm ;;
    *) [[ $(dpkg-query -W -f '${db:Status-Status}' "$1") == installed* ]] ;;
    esac >/dev/null 2>&1
}

is_root() {
    [[ $(id -u) == 0 ]]
}

as_root() {
    if is_root; then "$@"; else sudo "$@"; fi
}

apt_get() {
    quietly as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -y -o DPkg::Lock::Timeout=120 "$@"
}

# Installs those of the packages that are missing, or names them and fails.
install_packages() {
    local package missing=()
    for package; do
        has_package "$package" || missing+=("$package")
    done
    [[ ${#missing[@]} != 0 ]] || return 0
    if command -v apt-get >/dev/null && { is_root || command -v sudo >/dev/null; }; then
        say "Installing ${missing[*]}"
        # One unreachable source fails the update, though the others may hold all that is needed.
        apt_get update || true
        apt_get install --no-install-recommends --no-remove "${missing[@]}" && return
    fi
    say "Please install these packages (the names are Debian's): ${missing[*]}"
    return 1
}

install_build_tools() {
    install_packages gcc libc6-dev meson ninja-build pkg-config libgmp-dev
}

# configure FOLDER OPTION...: a Meson build folder, made anew if the checkout has moved or the
# options have changed.
configure() {
    local folder=$1
    shift
    local recipe="$root ${CC:-cc} $*"
    [[ $(cat "$folder/recipe" 2>/dev/null) != "$recipe" ]] || return 0
    rm -rf "$folder"
    quietly meson setup "$folder" "$root" "$@" && echo "$recipe" >"$folder/recipe"
}

# Meson remembers what it did not find, so make it look again when the system's packages change.
look_again() {
    local package found=
    for package in libcmocka-dev "${peer_packages[@]}"; do
        if has_package "$package"; then found+=" $package"; fi
    done
    [[ $(cat "$build/found" 2>/dev/null) != "$found" ]] || return 0
    quietly meson configure --clearcache "$build" &&
        quietly meson setup --reconfigure "$build" "$root" && echo "$found" >"$build/found"
}

# The one build that the three run.sh scripts share; each compiles only its own targets.
configure_default() {
    # shellcheck disable=SC2086 # a list of options
    configure "$build" -Dbenchmarks=true ${PFACTOR_MESON_OPTIONS:-}
}

# compile FOLDER TARGET...
compile() {
    local folder=$1
    shift
    [[ $(ninja -C "$folder" -n "$@" 2>&1) != *'no work to do'* ]] || return 0
    say "Building in $folder"
    quietly ninja -C "$folder" "$@" 2>&1 | sed '/^\[[0-9]*\/[0-9]*\] /d' >&2
}

# Runs a command while no other script builds: two may start at once, as in a pipeline.
locked() {
    mkdir -p "$builds" || die "set PFACTOR_BUILD_ROOT to a folder that can be written"
    (
        if command -v flock >/dev/null; then flock 9; fi
        "$@"
    ) 9>"$builds/lock" >&2 </dev/null
}

# run_tests FOLDER MESON-TEST-ARGUMENT...: ends with a count, and fails if no test ran.
run_tests() {
    local log status=0 all passed skipped
    rm -f "$1"/meson-logs/testlog*.json
    meson test --print-errorlogs -C "$@" </dev/null || status=$?
    log=$(find "$1/meson-logs" -name 'testlog*.json') # a wrapper's name is added to it
    [[ -s $log ]] || die "no test ran"
    all=$(grep -c '' "$log")
    passed=$(grep -c '"result": "OK"' "$log" || true)
    skipped=$(grep -c '"result": "SKIP"' "$log" || true)
    echo "$passed passed, $((all - passed - skipped)) failed, $skipped skipped"
    return "$status"
}
