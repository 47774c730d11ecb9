# shellcheck shell=bash
# What the tests written in shell share: a scratch folder, and counted checks.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
passed=0
failed=0

# check NAME COMMAND...: runs the command in the scratch folder, stopping at its first failure.
# Its output is shown only then.
check() {
    local name=$1 status
    shift
    # In a condition, the shell would ignore the failures inside a function.
    set +e
    (
        set -e
        cd "$scratch"
        "$@"
    ) >"$scratch/check.log" 2>&1 </dev/null
    status=$?
    set -e
    if [[ $status == 0 ]]; then
        passed=$((passed + 1))
        echo "ok      $name"
    else
        failed=$((failed + 1))
        echo "FAILED  $name"
        cat "$scratch/check.log"
    fi
}

# prints EXPECTED COMMAND...: the command succeeds, with exactly this standard output.
prints() {
    local actual
    actual=$("${@:2}")
    diff -u <(echo "$1") <(echo "$actual")
}

# exits STATUS WORDS COMMAND...: the command ends with this status, having printed the words.
exits() {
    local output status=0
    output=$("${@:3}" 2>&1) || status=$?
    echo "$output"
    echo "exit status $status; expected $1, and the words: $2"
    [[ $status == "$1" && $output == *"$2"* ]]
}

finish_checks() {
    echo "$passed passed, $failed failed"
    [[ $failed == 0 ]]
}

# Installs the default build in the scratch folder, where compilers and the loader then find it.
install_default_build() {
    local prefix libdir
    install_build_tools
    configure_default
    compile "$build" all
    quietly meson install -C "$build" --no-rebuild --destdir "$scratch/staged"
    prefix=$scratch/staged/usr/local
    libdir=$(dirname "$(find "$prefix" -name libpfactor.so)")
    export LD_LIBRARY_PATH=$libdir LIBRARY_PATH=$libdir CPATH=$prefix/include
}
