#!/usr/bin/env bash
# The run.sh scripts, as a user meets them.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tests/scripts/run.sh
