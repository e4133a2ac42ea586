"""What stays in view beside the form."""
