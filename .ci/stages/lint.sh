#!/usr/bin/env bash
# Layout and linters, apart from clang-tidy.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# over PATTERN COMMAND...: gives the command every file that matches.
over() {
    cd "$root"
    sources "$1" | xargs -d '\n' "${@:2}"
}

top_level() {
    cd "$root"
    sources | prints "" sed -E \
        '/^(\.|(include|lib|examples|tests|doc)\/|(meson\.build|meson_options\.txt|COPYING|README\.md)$)/d'
}

check "nothing extra at the top level" top_level
check clang-format over '*.[ch]' clang-format --dry-run --Werror
check shellcheck over '*.sh' shellcheck .ci/run
check flake8 over '*.py' flake8
check mypy over '*.py' mypy --strict --cache-dir "$builds/mypy"
if rustfmt --version >/dev/null 2>&1; then
    check rustfmt over '*.rs' rustfmt --edition 2021 --check
fi
if clippy-driver --version >/dev/null 2>&1; then
    check clippy over '*.rs' -n 1 clippy-driver --edition 2021 -D warnings --test \
        --emit metadata --out-dir "$scratch"
fi
finish_checks
