interface_sources = files()
