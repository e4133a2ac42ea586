"""The source pane and the form, working together. Loaded when a record has a file."""
