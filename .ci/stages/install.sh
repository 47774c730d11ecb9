#!/usr/bin/env bash
# Installing, and building against what was installed.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tests/install/run.sh
