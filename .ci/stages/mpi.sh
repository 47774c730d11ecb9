#!/usr/bin/env bash
# The MPI example, on local ranks.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

tests/mpi/run.sh
