#!/usr/bin/env bash
# Python and Rust, against the installed library.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tests/bindings/run.sh
