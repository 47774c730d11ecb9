#!/usr/bin/env bash
# Doxygen gives no warning, the reference is current, and the manual's C compiles.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tests/docs/run.sh
