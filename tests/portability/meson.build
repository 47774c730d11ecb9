if cmocka.found()
  executable('relay', 'relay.c', dependencies: pfactor_static_dep)
endif
