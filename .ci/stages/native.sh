#!/usr/bin/env bash
# The README's test command, and then all else that gcc can build.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tests/run.sh
compile "$build" all
