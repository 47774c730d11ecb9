#!/usr/bin/env bash
# Installs all that the other stages need, in one go.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# Cross compilers, not gcc-multilib, which conflicts with them. The libraries are multiarch, and
# apt brings the native C library up to the same version as the foreign ones.
cross=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross)
for architecture in arm64 i386; do
    dpkg --print-foreign-architectures | grep -qx "$architecture" ||
        as_root dpkg --add-architecture "$architecture"
    cross+=("libgmp-dev:$architecture" "libcmocka-dev:$architecture")
done

install_packages gcc g++ libc6-dev meson ninja-build pkg-config git cmake libgmp-dev libcmocka-dev \
    clang libclang-rt-dev clang-format clang-tidy shellcheck flake8 mypy doxygen abigail-tools \
    libopenmpi-dev openmpi-bin qemu-user "${peer_packages[@]}" "${cross[@]}"
