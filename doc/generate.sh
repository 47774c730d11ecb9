#!/usr/bin/env bash
# Makes the API reference from the header: HTML in the build folder, and doc/api.md or the file
# that is named. Any warning from Doxygen is a failure.
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/../tests/scripts/common.sh"

output=$builds/doc
install_packages doxygen
rm -rf "$output"
mkdir -p "$output"
PFACTOR_ROOT=$root PFACTOR_DOC_OUTPUT=$output doxygen "$root/doc/Doxyfile"
python3 "$root/doc/api_markdown.py" "$output/xml" >"$output/api.md"
cp "$output/api.md" "${1:-$root/doc/api.md}"
say "The HTML begins at $output/html/modules.html"
