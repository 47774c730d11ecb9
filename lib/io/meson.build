sources += files('envelope.c', 'file.c', 'record.c')
