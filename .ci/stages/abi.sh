#!/usr/bin/env bash
# The ABI and the symbol lists.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tests/abi/run.sh
