"""The course, its exercises, and the trainer's tools."""
