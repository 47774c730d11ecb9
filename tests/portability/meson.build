executable('relay', 'relay.c', dependencies: pfactor_static_dep, build_by_default: false)
