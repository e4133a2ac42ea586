"""A resource beside its record: pages, zoom, search and selection. Loaded when needed."""
