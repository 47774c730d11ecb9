#!/usr/bin/env bash
# Holds the manual to the code.
set -euo pipefail
# shellcheck source=tests/scripts/checks.sh
source "$(dirname "$0")/../scripts/checks.sh"

install_default_build
check "Doxygen gives no warning" "$root/doc/generate.sh" api.md
check "doc/api.md is current (doc/generate.sh renews it)" diff -u "$root/doc/api.md" api.md
check "the manual's C builds, and its links lead somewhere" python3 "$root/tests/docs/check_pages.py"
finish_checks
