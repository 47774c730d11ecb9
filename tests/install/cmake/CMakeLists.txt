cmake_minimum_required(VERSION 3.13)
project(user C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(PFACTOR REQUIRED IMPORTED_TARGET pfactor>=1.0)

add_executable(user ../gmp_user.c)
target_link_libraries(user PkgConfig::PFACTOR)
